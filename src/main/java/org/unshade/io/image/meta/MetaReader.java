package org.unshade.io.image.meta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageContent;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.io.image.text.DataSection;
import org.unshade.io.image.text.DataSection.Encoding;
import org.unshade.io.image.text.TextHeader;
import org.unshade.settings.InputException;
import org.unshade.volume.Affine;

/** Reads MetaImage as ITK does. A fourth axis, or a voxel's channels, are a series. */
public final class MetaReader {
  private final TextHeader text;

  public MetaReader(ImageContent content) throws IOException {
    text = new TextHeader(content.file(), content.in());
    MetaSyntax.parse(text);
    if (!text.word("ObjectType", "image").equals("image")) {
      throw new InputException(
          text.file + " holds a MetaIO " + ImageErrors.quoted(text.text("ObjectType")),
          "give an image");
    }
  }

  /** Empty where the voxels follow the header. */
  public Optional<Location> dataFile(Source source) throws IOException {
    return text.text(MetaSyntax.DATA_FILE).equalsIgnoreCase("LOCAL")
        ? Optional.empty()
        : Optional.of(DataSection.named(source, text, MetaSyntax.DATA_FILE));
  }

  public Image read(Source source, boolean withVoxels) throws IOException {
    VoxelType type = MetaSyntax.type(text);
    long channels = text.integer(MetaSyntax.CHANNELS, 1);
    ImageErrors.checkChannels(text.file, type, channels);
    Geometry geometry = geometry(channels);
    if (numbers("ElementToIntensityFunctionSlope", 1, 1)[0] != 1
        || numbers("ElementToIntensityFunctionOffset", 1, 0)[0] != 0) {
      throw new InputException(
          text.file + " has an ElementToIntensityFunction, which only some programs apply",
          "apply it to the voxels, or remove it from the header");
    }
    DataSection data = data(source, channels > 1 ? 1 : geometry.grid().count());
    MetaSyntax.STORAGE.forEach(text.fields::remove);
    OutputFormat format = data.detached() ? OutputFormat.MHD : OutputFormat.MHA;
    byte[] kept = text.lines(MetaSyntax.SEPARATOR).getBytes(ISO_8859_1);
    return data.read(source, new VolumeHeader(format, type, false, geometry, kept), withVoxels);
  }

  private DataSection data(Source source, int run) throws IOException {
    Encoding binary = flag("CompressedData", false) ? Encoding.DEFLATE : Encoding.RAW;
    Encoding encoding = flag("BinaryData", true) ? binary : Encoding.TEXT;
    boolean big = flag("BinaryDataByteOrderMSB", flag("ElementByteOrderMSB", false));
    Optional<Location> dataFile = dataFile(source);
    long first = dataFile.isPresent() ? 0 : text.length();
    long stated = text.integer("HeaderSize", 0);
    boolean atTheEnd = stated == DataSection.AT_THE_END && encoding == Encoding.RAW;
    if (stated != 0 && stated < first && !atTheEnd) {
      throw text.invalid("HeaderSize");
    }
    return new DataSection(
        dataFile.orElse(text.file),
        dataFile.isPresent(),
        Math.max(first, stated),
        0,
        encoding,
        atTheEnd ? DataSection.AT_THE_END : 0,
        big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        run);
  }

  private Geometry geometry(long channels) {
    int rank = text.rank("NDims");
    long[] sizes = text.integers("DimSize", rank);
    double[] spacings =
        numbers(text.has("ElementSpacing") ? "ElementSpacing" : "ElementSize", rank, 1);
    double[] origin = numbers("Offset", rank, 0);
    double[] directions = numbers("TransformMatrix", rank * rank, 0);
    for (int axis = 0; axis < rank && !text.has("TransformMatrix"); axis++) {
      directions[axis * rank + axis] = 1;
    }
    if (rank == 4 && (channels != 1 || Arrays.stream(directions, 12, 15).anyMatch(x -> x != 0))) {
      throw ImageErrors.noSeries(text.file);
    }
    int spatial = Math.min(3, rank);
    double unit = Geometry.millimetresIn(text.word("DistanceUnits", ""));
    double[] matrix = new double[12];
    for (int row = 0; row < spatial; row++) {
      for (int axis = 0; axis < spatial; axis++) {
        matrix[4 * row + axis] = unit * spacings[axis] * directions[axis * rank + row];
      }
      matrix[4 * row + 3] = unit * origin[row];
    }
    return Geometry.checked(
        text.file,
        Arrays.copyOf(sizes, spatial),
        rank == 4 ? sizes[3] : channels,
        Geometry.LPS.after(new Affine(matrix)),
        text.has("TransformMatrix") || text.has("Offset"),
        rank == 4 ? spacings[3] : 0);
  }

  private double[] numbers(String name, int count, double otherwise) {
    return text.has(name)
        ? text.numbers(name, count)
        : DoubleStream.generate(() -> otherwise).limit(count).toArray();
  }

  private boolean flag(String name, boolean otherwise) {
    return switch (text.word(name, Boolean.toString(otherwise))) {
      case "true", "t", "1" -> true;
      case "false", "f", "0" -> false;
      default -> throw text.invalid(name);
    };
  }
}
