package org.unshade.experiment;

import java.util.List;

/**
 * How much of a protocol is run.
 *
 * @param coarsening multiplies each voxel size
 * @param mostLevels of each factor that the protocol varies
 */
record Effort(double coarsening, int mostLevels) {
  static final Effort FULL = new Effort(1, Integer.MAX_VALUE);

  double voxelSize(double millimetres) {
    return coarsening * millimetres;
  }

  <T> List<T> levels(List<T> all) {
    return all.subList(0, Math.min(all.size(), mostLevels));
  }
}
