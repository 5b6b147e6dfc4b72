package org.unshade.io.image;

import org.unshade.io.image.meta.MetaWriter;
import org.unshade.io.image.mgh.MghFormat;
import org.unshade.io.image.nifti.NiftiHeader;
import org.unshade.io.image.nrrd.NrrdWriter;
import org.unshade.io.image.raster.RasterHeader;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.settings.InputException;
import org.unshade.volume.Grid;

/** Makes headers other than by reading a file, whatever their format. */
public final class ImageHeaders {
  private ImageHeaders() {}

  /** A header for a new volume, which lies along the world's axes from its origin. */
  public static ImageHeader of(Grid grid) {
    return NiftiHeader.aligned(grid);
  }

  /** The header that gave these bytes through {@link ImageHeader#toBytes}. */
  public static ImageHeader fromBytes(byte[] bytes) {
    return NiftiHeader.stored(bytes)
        .or(() -> RasterHeader.stored(bytes))
        .or(() -> VolumeHeader.stored(bytes))
        .orElseThrow(
            () ->
                new InputException(
                    "a stored image header is damaged or from a newer version",
                    "read it with the version of Unshade that wrote it"));
  }

  /** The same header for one volume of a series, without what describes the series. */
  public static ImageHeader singleFrame(ImageHeader header) {
    if (header instanceof VolumeHeader volume) {
      return new VolumeHeader(
          volume.format(),
          volume.type(),
          volume.scaled(),
          volume.geometry().singleFrame(),
          keptForOneFrame(volume));
    }
    return header instanceof NiftiHeader nifti ? nifti.singleFrame() : header;
  }

  /** The header with a role's count of frames. */
  static ImageHeader forRole(ImageHeader like, ImageRole role) {
    return role == ImageRole.CORRECTED ? like : singleFrame(like);
  }

  private static byte[] keptForOneFrame(VolumeHeader header) {
    byte[] kept = header.kept();
    return switch (header.format()) {
      case NRRD, NHDR -> NrrdWriter.withoutSeries(kept);
      case MHA, MHD -> MetaWriter.withoutSeries(kept);
      case MGZ, MGH -> header.frames() > 1 ? MghFormat.withoutTags(kept) : kept;
      case SAME, NIFTI, NII -> kept;
    };
  }
}
