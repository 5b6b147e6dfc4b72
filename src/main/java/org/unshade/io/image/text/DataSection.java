package org.unshade.io.image.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageContent;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.ImageNames;
import org.unshade.io.image.shared.SizeLimits;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.io.image.shared.VoxelCoding;
import org.unshade.io.image.shared.VoxelReader;
import org.unshade.settings.InputException;
import org.unshade.volume.Volume;

/**
 * Where and how the voxels of a NRRD or MetaImage file are stored.
 *
 * @param detached whether the file holds nothing of the header
 * @param offset the bytes to skip first
 * @param lineSkip the lines to skip then
 * @param byteSkip the bytes to skip once they are decompressed, or {@link #AT_THE_END}
 * @param run the count of one volume's voxels that are stored before the next volume's
 */
public record DataSection(
    Location file,
    boolean detached,
    long offset,
    long lineSkip,
    Encoding encoding,
    long byteSkip,
    ByteOrder order,
    int run) {

  /** The skip that leaves just the voxels' bytes. */
  public static final long AT_THE_END = -1;

  private static final int BUFFER = 1 << 16;

  /** More bytes than one byte of bzip2 can stand for. */
  private static final long GREATEST_BZIP2_RATIO = 2_000_000;

  public enum Encoding {
    RAW,
    TEXT,
    /** In the wrapping of gzip or of zlib. */
    DEFLATE,
    BZIP2
  }

  /** The data file that a header's field names, on the header's own store. */
  public static Location named(Source source, TextHeader header, String field) throws IOException {
    String name = TextHeader.decoded(header.text(field));
    if (name.isEmpty() || name.chars().anyMatch(Character::isISOControl)) {
      throw header.invalid(field);
    }
    if (name.matches("LIST(\\s.*)?") || (name.contains("%") && name.matches(".*\\d\\s+-?\\d+"))) {
      throw new InputException(
          header.file + " spreads its voxels over several data files",
          "save it as one file, with 3D Slicer for example");
    }
    if (!ImageNames.mayNameDataFile(header.file)) {
      throw new InputException(
          header.file + " is a header that names a data file", "end its name in .nhdr or .mhd");
    }
    Location folder = header.file.parent();
    Location data = name.startsWith("/") ? new Location(folder.store(), name) : folder.child(name);
    if (source.find(data).isEmpty()) {
      throw new InputException(
          header.file + " names the data file " + data + ", which does not exist",
          "put it there, or correct the header's " + field);
    }
    return data;
  }

  /** Without voxels, only checks that the file is large enough for them. */
  public Image read(Source source, VolumeHeader header, boolean withVoxels) throws IOException {
    long count = (long) header.grid().count() * header.frames();
    long bytes = count * header.type().bytes;
    try (ImageContent content = open(source)) {
      long skipped = Math.max(0, byteSkip);
      content.require(
          offset
              + switch (encoding) {
                case RAW -> skipped + bytes;
                case TEXT -> skipped + 2 * count - 1;
                case DEFLATE -> (skipped + bytes) / ImageContent.GREATEST_DEFLATE_RATIO;
                case BZIP2 -> (skipped + bytes) / GREATEST_BZIP2_RATIO;
              });
      if (!withVoxels) {
        return new Image(header, List.of());
      }
      SizeLimits.checkHeap(file, header);
      try (InputStream in = decompressed(content)) {
        in.skipNBytes(byteSkip == AT_THE_END ? surplus(source, bytes) : byteSkip);
        VoxelReader reader =
            encoding == Encoding.TEXT
                ? new TextVoxels(in, file)
                : VoxelReader.binary(in, VoxelCoding.plain(header.type()), order);
        List<Volume> frames = reader.frames(header, run);
        if (encoding == Encoding.DEFLATE || encoding == Encoding.BZIP2) {
          remainingBytes(in, 0);
        }
        content.verify();
        return new Image(header, frames);
      }
    }
  }

  private ImageContent open(Source source) throws IOException {
    return detached ? ImageContent.plain(source, file) : ImageContent.open(source, file, -1);
  }

  /** The count of bytes before voxels that end the data, which takes a pass of its own. */
  private long surplus(Source source, long bytes) throws IOException {
    try (ImageContent content = open(source);
        InputStream in = decompressed(content)) {
      long surplus = remainingBytes(in, bytes) - bytes;
      if (surplus < 0) {
        throw new EOFException();
      }
      return surplus;
    }
  }

  /** Reads to the end, and so past any checksum. */
  private long remainingBytes(InputStream in, long expected) throws IOException {
    byte[] buffer = new byte[BUFFER];
    long total = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      total += count;
      if (total > expected + SizeLimits.EXTENSION_BYTES) {
        throw ImageErrors.damaged(file, "it holds far more data than its header describes");
      }
    }
    return total;
  }

  private InputStream decompressed(ImageContent content) throws IOException {
    InputStream in = content.in();
    in.skipNBytes(offset);
    for (long lines = 0; lines < lineSkip; ) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      lines += next == '\n' ? 1 : 0;
    }
    return switch (encoding) {
      case RAW, TEXT -> in;
      case DEFLATE ->
          Arrays.equals(content.peek(1), new byte[] {0x1f})
              ? new GZIPInputStream(in, BUFFER)
              : new InflaterInputStream(in, new Inflater(), BUFFER);
      case BZIP2 -> new Bzip2Stream(in);
    };
  }
}
