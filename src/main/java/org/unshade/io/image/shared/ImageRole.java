package org.unshade.io.image.shared;

/** What an output file holds, which decides its voxel type and its count of frames. */
public enum ImageRole {
  /** Every frame of the input, in the {@link OutputType} that was asked for. */
  CORRECTED,
  /** One float32 frame: a field or any other map. */
  FIELD,
  /** One uint8 frame. */
  MASK;

  /** The type written, given the format's type for corrected voxels. */
  public VoxelType type(VoxelType corrected) {
    return switch (this) {
      case CORRECTED -> corrected;
      case FIELD -> VoxelType.FLOAT32;
      case MASK -> VoxelType.UINT8;
    };
  }
}
