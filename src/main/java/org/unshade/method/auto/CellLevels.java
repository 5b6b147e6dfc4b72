package org.unshade.method.auto;

import org.unshade.volume.Vectors;

/**
 * The log intensity of each cell's flat tissue, up to a constant.
 *
 * @param flatness how much flat tissue each cell holds
 * @param weights from 0 to 1
 */
record CellLevels(float[] levels, float[] flatness, float[] weights) {
  static CellLevels of(float[] levels, float[] flatness, float[] support) {
    return new CellLevels(
        levels,
        flatness,
        Vectors.weighted(
            new CellResiduals(CosineBasis.VALUES, levels, flatness).weights(0.5), support));
  }
}
