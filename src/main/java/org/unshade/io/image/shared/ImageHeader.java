package org.unshade.io.image.shared;

import java.io.Serializable;
import java.util.Optional;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/** All that a file says besides its voxels; outputs are written like it. */
public interface ImageHeader extends Serializable {

  /** Spacings are positive millimetres, whatever the file states. */
  Grid grid();

  /** In millimetres. For NIfTI: the sform, else the qform, else a grid centred on the origin. */
  Affine affine();

  /** Whether the file states a real position, so that its affine can be compared with another. */
  boolean hasPlace();

  /** The count of volumes: 1 for 2-D and 3-D images. */
  int frames();

  /** The time from one volume to the next; 0 where it is not known. */
  default double frameSeconds() {
    return 0;
  }

  /** Whether the file has two spatial axes, and not a third of one voxel. */
  default boolean isFlat() {
    return grid().nz() == 1;
  }

  /** The axis across the acquired slices: as stated, else a clearly thickest one, else 2. */
  int sliceAxis();

  /** The affine of a NIfTI qform that is set beside the sform and differs by more than rounding. */
  default Optional<Affine> conflictingQform() {
    return Optional.empty();
  }

  /** How the name of an output ends, with the dot. */
  String extension(ImageRole role);

  /** The whole header in a stable form; for NIfTI, all that precedes the corrected voxels. */
  byte[] toBytes();
}
