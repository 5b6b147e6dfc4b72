package org.unshade.io.image.shared;

/** Supplies the voxels of a file while it is written, so that no whole copy of them is needed. */
public interface Slices {

  /** Sets all nx * ny values of one slice. Called once for each slice of each frame, in order. */
  void fill(int frame, int z, float[] slice);
}
