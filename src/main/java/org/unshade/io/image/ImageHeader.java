package org.unshade.io.image;

import java.io.Serializable;
import java.util.Optional;
import org.unshade.settings.InputException;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/** All that a file says besides its voxels; outputs are written like it. */
public sealed interface ImageHeader extends Serializable
    permits NiftiHeader, RasterHeader, VolumeHeader {

  /** A header for a new volume, which lies along the world's axes from its origin. */
  static ImageHeader of(Grid grid) {
    return NiftiHeader.aligned(grid);
  }

  /** The header that gave these bytes through {@link #toBytes}. */
  static ImageHeader fromBytes(byte[] bytes) {
    return NiftiHeader.stored(bytes)
        .or(() -> RasterHeader.stored(bytes))
        .or(() -> VolumeHeader.stored(bytes))
        .orElseThrow(
            () ->
                new InputException(
                    "a stored image header is damaged or from a newer version",
                    "read it with the version of Unshade that wrote it"));
  }

  /** Spacings are positive millimetres, whatever the file states. */
  Grid grid();

  /** In millimetres. For NIfTI: the sform, else the qform, else a grid centred on the origin. */
  Affine affine();

  /** Whether the file states a real position, so that its affine can be compared with another. */
  boolean hasPlace();

  /** The count of volumes: 1 for 2-D and 3-D images. */
  int frames();

  /** The axis across the acquired slices: as stated, else a clearly thickest one, else 2. */
  int sliceAxis();

  /** The same header for one volume of a series, without what describes the series. */
  ImageHeader singleFrame();

  /** The affine of a NIfTI qform that is set beside the sform and differs by more than rounding. */
  default Optional<Affine> conflictingQform() {
    return Optional.empty();
  }

  /** How the name of an output ends, with the dot. */
  String extension(ImageRole role);

  /** The whole header in a stable form; for NIfTI, all that precedes the corrected voxels. */
  byte[] toBytes();
}
