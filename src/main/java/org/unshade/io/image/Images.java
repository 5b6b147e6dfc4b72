package org.unshade.io.image;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipException;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.Sources;
import org.unshade.settings.InputException;

/**
 * Reads images, telling their format from their content. Every fault, of the file or of the
 * storage, is an {@link InputException} that names the file.
 */
public final class Images {
  /** Enough for every mark by which a format is known. */
  private static final int MARK_BYTES = 132;

  private Images() {}

  /** Reads no voxels, but checks the limits and that the file is large enough for its claims. */
  public static ImageHeader readHeader(Source source, Location file) {
    return read(source, file, false).header();
  }

  public static Image read(Source source, Location file) {
    return read(source, file, true);
  }

  /** The files that make up an image: both halves of a pair, header first, or else just itself. */
  public static List<Location> files(Source source, Location file) {
    if (!ImageNames.isPair(file)) {
      return List.of(file);
    }
    try {
      Sources.file(source, file);
      return List.of(ImageNames.half(source, file, ".hdr"), ImageNames.half(source, file, ".img"));
    } catch (IOException fault) {
      throw Sources.unreadable(file, fault);
    }
  }

  /** Whether a name ends like a format that is read. */
  public static boolean isImageName(String name) {
    return !ImageNames.ending(name).isEmpty();
  }

  /** Whether a name ends like a format of scans that is refused by name, such as DICOM. */
  public static boolean isForeignName(String name) {
    return ForeignFormats.ending(name.toLowerCase(Locale.ROOT)).isPresent();
  }

  /** A name without the ending of an image format, read or foreign. */
  public static String stem(String name) {
    String ending =
        isImageName(name)
            ? ImageNames.ending(name)
            : ForeignFormats.ending(name.toLowerCase(Locale.ROOT)).orElse("");
    return name.substring(0, name.length() - ending.length());
  }

  private static Image read(Source source, Location file, boolean withVoxels) {
    List<Location> files = files(source, file);
    try (ImageContent first = ImageContent.open(source, files.get(0), -1)) {
      byte[] start = first.peek(MARK_BYTES);
      String mark = new String(start, StandardCharsets.ISO_8859_1);
      boolean png = mark.startsWith("\211PNG");
      if (png || mark.startsWith("II*\0") || mark.startsWith("MM\0*")) {
        return RasterReader.read(first, png, withVoxels);
      }
      NiftiLayout layout =
          NiftiLayout.withSize(NiftiLayout.littleEndian(Arrays.copyOf(start, 4)).getInt())
              .orElseThrow(() -> ForeignFormats.refusal(first.file(), start));
      NiftiReader reader = new NiftiReader(first, layout, files.size() == 2);
      if (files.size() == 1) {
        return finish(reader, first, withVoxels);
      }
      try (ImageContent second = ImageContent.open(source, files.get(1), reader.claimedBytes())) {
        return finish(reader, second, withVoxels);
      }
    } catch (EOFException early) {
      throw ImageErrors.truncated(file, "it ends before its last voxel or its checksum");
    } catch (ZipException corrupt) {
      throw ImageErrors.damaged(
          file, "its compressed data are corrupt (" + corrupt.getMessage() + ")");
    } catch (IOException fault) {
      throw Sources.unreadable(file, fault);
    }
  }

  private static Image finish(NiftiReader reader, ImageContent voxelFile, boolean withVoxels)
      throws IOException {
    voxelFile.require(reader.claimedBytes());
    if (!withVoxels) {
      return new Image(reader.header(), List.of());
    }
    SizeLimits.checkHeap(voxelFile.file(), reader.header());
    return new Image(reader.header(), reader.frames(voxelFile));
  }
}
