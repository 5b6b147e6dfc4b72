package org.unshade.io.image.nrrd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.unshade.io.gzip.GzipWriter;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.io.image.shared.VoxelWriter;
import org.unshade.io.image.text.TextFormatWriter;
import org.unshade.io.image.text.TextHeader;
import org.unshade.volume.Affine;

/** Writes gzip-encoded NRRD, with the fields of a NRRD input or else with those of its geometry. */
public final class NrrdWriter implements TextFormatWriter {
  /** The keys with which 3D Slicer describes the volumes of a series. */
  private static final Pattern SERIES_KEY =
      Pattern.compile("DWMRI_|modality:=DWMRI|MultiVolume\\.|axis \\d index ");

  private final TextHeader text;

  public NrrdWriter(ImageHeader like) {
    byte[] kept = VolumeHeader.keptFor(like, OutputFormat.NRRD, OutputFormat.NHDR);
    text = TextHeader.ofKept(kept, NrrdSyntax::parse);
    if (!text.has("sizes")) {
      describe(Geometry.of(like));
    }
  }

  /** Kept lines without the list axis and the keys that describe it. */
  public static byte[] withoutSeries(byte[] kept) {
    TextHeader text = TextHeader.ofKept(kept, NrrdSyntax::parse);
    NrrdAxes axes = text.has("sizes") ? new NrrdAxes(text) : null;
    if (axes == null || axes.listAxis < 0) {
      return kept;
    }
    int rank = text.rank("dimension");
    for (String name : NrrdSyntax.PER_AXIS) {
      if (text.has(name)) {
        List<String> items = new ArrayList<>(text.items(name, rank));
        items.remove(axes.listAxis);
        text.fields.put(name, String.join(" ", items));
      }
    }
    text.fields.put("dimension", Integer.toString(rank - 1));
    if (axes.hasTimeCoordinate()) {
      // ITK reads no volume in a space of four coordinates, so the geometry is stated anew.
      text.fields.clear();
    }
    text.notes.removeIf(note -> SERIES_KEY.matcher(note).lookingAt());
    return text.lines(NrrdSyntax.SEPARATOR).getBytes(ISO_8859_1);
  }

  @Override
  public String header(VoxelType type, @Nullable String dataFile) {
    return (text.has("measurement frame") ? "NRRD0005" : "NRRD0004")
        + ("\ntype: " + NrrdSyntax.spellings(type).get(0))
        + "\nendian: little\nencoding: gzip\n"
        + text.lines(NrrdSyntax.SEPARATOR)
        + (dataFile == null ? "\n" : "data file: " + dataFile + "\n");
  }

  @Override
  public long writeData(OutputStream out, VoxelWriter voxels) throws IOException {
    GzipWriter gzip = new GzipWriter(out);
    long clipped = voxels.write(gzip, new NrrdAxes(text).run());
    gzip.finish();
    return clipped;
  }

  private void describe(Geometry geometry) {
    int rank = geometry.rank();
    boolean series = geometry.frames() > 1;
    Affine lps = Geometry.LPS.after(geometry.affine());
    List<String> sizes = new ArrayList<>();
    List<String> directions = new ArrayList<>();
    double[] spacings = new double[series ? rank + 1 : rank];
    for (int axis = 0; axis < rank; axis++) {
      sizes.add(Integer.toString(geometry.sizes()[axis]));
      directions.add(column(lps, axis, rank));
      spacings[axis] = geometry.placed() ? Double.NaN : geometry.spacing(axis);
    }
    if (series) {
      sizes.add(Integer.toString(geometry.frames()));
      directions.add("none");
      spacings[rank] = geometry.frameSeconds() > 0 ? geometry.frameSeconds() : Double.NaN;
    }
    text.add("dimension", Integer.toString(sizes.size()));
    text.add("sizes", String.join(" ", sizes));
    text.add("kinds", "domain ".repeat(rank).strip() + (series ? " list" : ""));
    if (geometry.placed()) {
      text.add(
          rank == 3 ? "space" : "space dimension", rank == 3 ? "left-posterior-superior" : "2");
      text.add("space directions", String.join(" ", directions));
      text.add("space origin", column(lps, 3, rank));
    }
    if (!Arrays.stream(spacings).allMatch(Double::isNaN)) {
      text.add("spacings", TextHeader.spelled(" ", spacings));
    }
  }

  private static String column(Affine affine, int column, int rows) {
    double[] entries = new double[rows];
    Arrays.setAll(entries, row -> affine.at(row, column));
    return "(" + TextHeader.spelled(",", entries) + ")";
  }
}
