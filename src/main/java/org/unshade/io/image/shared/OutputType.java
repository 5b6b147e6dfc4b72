package org.unshade.io.image.shared;

/** The voxel type that a user can ask for. It applies to corrected images only. */
public enum OutputType {
  /** Float32, but a PNG or TIFF that is written as one keeps its depth. */
  DEFAULT,
  FLOAT32,
  INT16,
  UINT16,
  UINT8,
  /** The input's stored type, or the nearest that holds its values. */
  SAME
}
