package org.unshade.io.image;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.Sources;
import org.unshade.io.image.meta.MetaReader;
import org.unshade.io.image.mgh.MghFormat;
import org.unshade.io.image.minc.MincReader;
import org.unshade.io.image.nifti.NiftiLayout;
import org.unshade.io.image.nifti.NiftiReader;
import org.unshade.io.image.nrrd.NrrdReader;
import org.unshade.io.image.nrrd.NrrdSyntax;
import org.unshade.io.image.raster.RasterReader;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageContent;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageNames;
import org.unshade.io.image.shared.SizeLimits;
import org.unshade.settings.InputException;
import org.unshade.volume.Volume;

/**
 * Reads images, telling their format from their content. Every fault, of the file or of the
 * storage, is an {@link InputException} that names the file.
 */
public final class Images {
  private Images() {}

  /** Reads no voxels, but checks the limits and that the file is large enough for its claims. */
  public static ImageHeader readHeader(Source source, Location file) {
    return read(source, file, false).header();
  }

  /** Empty for a file that will fail alone when its turn comes. */
  public static Optional<ImageHeader> headerIfReadable(Source source, Location file) {
    try {
      return Optional.of(readHeader(source, file));
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  public static Image read(Source source, Location file) {
    return read(source, file, true);
  }

  /**
   * The image as a mask. 3D Slicer keeps segments that overlap in layers, of which this is the
   * union. Any other image stays as it is.
   */
  public static Image withLayersUnited(Image image) {
    ImageHeader header = image.header();
    if (image.frames().size() == 1 || !NrrdSyntax.isSegmentation(header)) {
      return image;
    }
    float[] union = new float[header.grid().count()];
    for (Volume layer : image.frames()) {
      float[] labels = layer.voxels();
      for (int i = 0; i < union.length; i++) {
        union[i] = Math.max(union[i], labels[i]);
      }
    }
    return new Image(ImageHeaders.singleFrame(header), List.of(new Volume(header.grid(), union)));
  }

  /** The files that make up an image: its header's, and then any other that holds its voxels. */
  public static List<Location> files(Source source, Location file) {
    return explained(
        file,
        () -> ImageNames.mayNameDataFile(file) ? withDataFile(source, file) : halves(source, file));
  }

  /** Whether a name ends like a format that is read. */
  public static boolean isImageName(String name) {
    return !ImageNames.ending(name).isEmpty();
  }

  /**
   * Whether a name ends like a format of scans that is no image file of ours, such as PAR or DICOM.
   */
  public static boolean isForeignName(String name) {
    return ForeignFormats.ending(name).isPresent();
  }

  /** How to convert a file that is refused by its name, as a clause in lower case. */
  public static Optional<String> foreignCure(String name) {
    return ForeignFormats.cure(name);
  }

  /** Whether a name is that of the data half of a foreign pair: AFNI's BRIK or Philips' REC. */
  public static boolean isSecondFile(String name) {
    return ForeignFormats.isSecondFile(name);
  }

  /** A name without the ending of an image format, read or foreign. */
  public static String stem(String name) {
    String ending =
        isImageName(name) ? ImageNames.ending(name) : ForeignFormats.ending(name).orElse("");
    return name.substring(0, name.length() - ending.length());
  }

  private static Image read(Source source, Location file, boolean withVoxels) {
    return explained(file, () -> read(source, halves(source, file), withVoxels));
  }

  private static Image read(Source source, List<Location> halves, boolean withVoxels)
      throws IOException {
    try (ImageContent first = ImageContent.open(source, halves.get(0), -1)) {
      byte[] start = first.peek(InputFormat.MARK_BYTES);
      InputFormat format =
          InputFormat.of(first.file(), start)
              .orElseThrow(() -> ForeignFormats.refusal(first.file(), start));
      return switch (format) {
        case PNG, TIFF -> RasterReader.read(first, format == InputFormat.PNG, withVoxels);
        case NRRD -> new NrrdReader(first).read(source, withVoxels);
        case META_IMAGE -> new MetaReader(first).read(source, withVoxels);
        case MGH -> MghFormat.read(first, withVoxels);
        case MINC_1, MINC_2 -> MincReader.read(first, format == InputFormat.MINC_2, withVoxels);
        case NIFTI -> {
          NiftiLayout layout = NiftiLayout.startingWith(start).orElseThrow();
          NiftiReader reader = new NiftiReader(first, layout, halves.size() == 2);
          if (halves.size() == 1) {
            yield finish(reader, first, withVoxels);
          }
          try (ImageContent second =
              ImageContent.open(source, halves.get(1), reader.claimedBytes())) {
            yield finish(reader, second, withVoxels);
          }
        }
      };
    }
  }

  /** Both halves of a NIfTI or Analyze pair, header first, or else just the file. */
  private static List<Location> halves(Source source, Location file) throws IOException {
    if (!ImageNames.isPair(file)) {
      return List.of(file);
    }
    Sources.file(source, file);
    return List.of(ImageNames.half(source, file, ".hdr"), ImageNames.half(source, file, ".img"));
  }

  private static List<Location> withDataFile(Source source, Location file) throws IOException {
    try (ImageContent content = ImageContent.open(source, file, -1)) {
      InputFormat format = InputFormat.of(file, content.peek(InputFormat.MARK_BYTES)).orElse(null);
      Optional<Location> data = Optional.empty();
      if (format == InputFormat.NRRD) {
        data = new NrrdReader(content).dataFile(source);
      } else if (format == InputFormat.META_IMAGE) {
        data = new MetaReader(content).dataFile(source);
      }
      return data.map(other -> List.of(file, other)).orElse(List.of(file));
    }
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  private static <T> T explained(Location file, Reading<T> reading) {
    try {
      return reading.get();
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
