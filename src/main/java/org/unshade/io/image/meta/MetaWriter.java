package org.unshade.io.image.meta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.io.image.shared.VoxelWriter;
import org.unshade.io.image.text.TextFormatWriter;
import org.unshade.io.image.text.TextHeader;
import org.unshade.volume.Affine;

/**
 * Writes MetaImage, with the fields of a MetaImage input or else with those of its geometry. It is
 * not compressed, because the header would have to state the compressed size.
 */
public final class MetaWriter implements TextFormatWriter {
  private final TextHeader text;

  public MetaWriter(ImageHeader like) {
    byte[] kept = VolumeHeader.keptFor(like, OutputFormat.MHA, OutputFormat.MHD);
    text = TextHeader.ofKept(kept, MetaSyntax::parse);
    if (!text.has("NDims")) {
      describe(Geometry.of(like));
    }
  }

  /** Kept lines without the channels, and without a geometry that has a fourth axis. */
  public static byte[] withoutSeries(byte[] kept) {
    TextHeader text = TextHeader.ofKept(kept, MetaSyntax::parse);
    text.fields.remove(MetaSyntax.CHANNELS);
    if (text.integer("NDims", 0) == 4) {
      MetaSyntax.GEOMETRY.forEach(text.fields::remove);
    }
    return text.lines(MetaSyntax.SEPARATOR).getBytes(ISO_8859_1);
  }

  @Override
  public String header(VoxelType type, @Nullable String dataFile) {
    return "ObjectType = Image\n"
        + text.lines(MetaSyntax.SEPARATOR)
        + "BinaryData = True\nBinaryDataByteOrderMSB = False\nCompressedData = False\n"
        + ("ElementType = " + MetaSyntax.spelling(type) + "\n")
        + ("ElementDataFile = " + (dataFile == null ? "LOCAL" : dataFile) + "\n");
  }

  @Override
  public long writeData(OutputStream out, VoxelWriter voxels) throws IOException {
    return voxels.write(out, text.integer(MetaSyntax.CHANNELS, 1) > 1 ? 1 : voxels.grid().count());
  }

  private void describe(Geometry geometry) {
    int spatial = geometry.rank();
    int rank = geometry.frames() > 1 ? 4 : spatial;
    Affine lps = Geometry.LPS.after(geometry.affine());
    double[] sizes = new double[rank];
    double[] spacings = new double[rank];
    double[] origin = new double[rank];
    double[] directions = new double[rank * rank];
    for (int axis = 0; axis < spatial; axis++) {
      sizes[axis] = geometry.sizes()[axis];
      spacings[axis] = geometry.spacing(axis);
      origin[axis] = lps.at(axis, 3);
      for (int row = 0; row < spatial; row++) {
        directions[axis * rank + row] = lps.at(row, axis) / spacings[axis];
      }
    }
    if (rank == 4) {
      sizes[3] = geometry.frames();
      spacings[3] = geometry.frameSeconds() > 0 ? geometry.frameSeconds() : 1;
      directions[15] = 1;
    }
    text.add("NDims", Integer.toString(rank));
    text.add("DimSize", TextHeader.spelled(" ", sizes));
    text.add("ElementSpacing", TextHeader.spelled(" ", spacings));
    if (geometry.placed()) {
      text.add("Offset", TextHeader.spelled(" ", origin));
      text.add("TransformMatrix", TextHeader.spelled(" ", directions));
    }
  }
}
