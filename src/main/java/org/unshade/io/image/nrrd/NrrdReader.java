package org.unshade.io.image.nrrd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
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

/** Reads NRRD, with its header attached or detached. */
public final class NrrdReader {
  private final TextHeader text;

  public NrrdReader(ImageContent content) throws IOException {
    text = new TextHeader(content.file(), content.in());
    String magic = String.valueOf(text.nextLine());
    if (!magic.matches("NRRD000[1-5]|NRRD00\\.01")) {
      throw new InputException(
          content.file() + " starts with " + ImageErrors.quoted(magic) + ", no known NRRD version",
          "save it again, with 3D Slicer for example");
    }
    NrrdSyntax.parse(text);
  }

  /** Empty where the voxels follow the header. */
  public Optional<Location> dataFile(Source source) throws IOException {
    return text.has("data file")
        ? Optional.of(DataSection.named(source, text, "data file"))
        : Optional.empty();
  }

  public Image read(Source source, boolean withVoxels) throws IOException {
    VoxelType type = NrrdSyntax.type(text);
    NrrdAxes axes = new NrrdAxes(text);
    Geometry geometry = axes.geometry();
    if (axes.listAxis == 0 && !text.word("kinds", "").matches("(list|time).*")) {
      ImageErrors.checkChannels(text.file, type, geometry.frames());
    }
    Encoding encoding = encoding();
    Optional<Location> dataFile = dataFile(source);
    DataSection data =
        new DataSection(
            dataFile.orElse(text.file),
            dataFile.isPresent(),
            dataFile.isPresent() ? 0 : text.length(),
            skip("line skip", 0),
            encoding,
            skip("byte skip", encoding == Encoding.TEXT ? 0 : DataSection.AT_THE_END),
            type.bytes == 1 || encoding == Encoding.TEXT ? ByteOrder.LITTLE_ENDIAN : order(),
            axes.run());
    NrrdSyntax.STORAGE.forEach(text.fields::remove);
    OutputFormat format = dataFile.isPresent() ? OutputFormat.NHDR : OutputFormat.NRRD;
    byte[] kept = text.lines(NrrdSyntax.SEPARATOR).getBytes(ISO_8859_1);
    return data.read(source, new VolumeHeader(format, type, false, geometry, kept), withVoxels);
  }

  private long skip(String field, long least) {
    long skip = text.integer(field, 0);
    if (skip < least) {
      throw text.invalid(field);
    }
    return skip;
  }

  private Encoding encoding() {
    return switch (text.text("encoding").toLowerCase(Locale.ROOT)) {
      case "raw" -> Encoding.RAW;
      case "txt", "text", "ascii" -> Encoding.TEXT;
      case "gz", "gzip" -> Encoding.DEFLATE;
      case "bz2", "bzip2" -> Encoding.BZIP2;
      default ->
          throw new InputException(
              text.file + " has the encoding " + ImageErrors.quoted(text.text("encoding")),
              "save it as raw, gzip, bzip2 or text, with unu save for example");
    };
  }

  private ByteOrder order() {
    return switch (text.text("endian").toLowerCase(Locale.ROOT)) {
      case "little" -> ByteOrder.LITTLE_ENDIAN;
      case "big" -> ByteOrder.BIG_ENDIAN;
      default -> throw text.invalid("endian");
    };
  }
}
