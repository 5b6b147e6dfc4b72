package org.unshade.method.auto;

import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;

/**
 * The samples that the data terms read, listed cell by cell. Whether one is chosen depends on its
 * place alone, so that a small change of the scan changes few of them.
 *
 * @param indices each one's place in the lattice of all samples
 * @param starts where each cell's samples start in the list, and last the list's length
 */
record ChosenSamples(int[] indices, int[] starts) {
  /** Steps by the powers of the inverse root of x⁴ = x + 1 spread points evenly in 3-D. */
  private static final double STEP = 0.8191725133961645;

  static ChosenSamples of(LogSamples samples, SampleCells cells) {
    float[] weights = samples.weights();
    int[] chosen = Vectors.positive(weights);
    int count = thin(chosen, samples, (double) AutoConstants.MOST_CHOSEN_SAMPLES / chosen.length);
    int[] owners = cells.owners();
    int[] starts = new int[cells.count() + 1];
    for (int i = 0; i < count; i++) {
      starts[owners[chosen[i]] + 1]++;
    }
    for (int cell = 0; cell < cells.count(); cell++) {
      starts[cell + 1] += starts[cell];
    }
    int[] next = starts.clone();
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[next[owners[chosen[i]]]++] = chosen[i];
    }
    return new ChosenSamples(indices, starts);
  }

  /** Moves a share of the rising indices to the front, and returns their count. */
  private static int thin(int[] indices, LogSamples samples, double share) {
    Grid grid = samples.grid();
    int count = 0;
    int rowEnd = 0;
    double rowPhase = 0;
    for (int index : indices) {
      if (index >= rowEnd) {
        int row = index / grid.nx();
        int y = row % grid.ny() + samples.offset(1);
        int z = row / grid.ny() + samples.offset(2);
        rowEnd = (row + 1) * grid.nx();
        rowPhase = STEP * (samples.offset(0) + grid.nx() + STEP * (y + STEP * z));
      }
      double phase = rowPhase + STEP * (index - rowEnd);
      indices[count] = index;
      count += phase - (int) phase < share ? 1 : 0;
    }
    return count;
  }

  int count() {
    return indices.length;
  }

  float[] pick(float[] values) {
    return Vectors.pick(values, indices);
  }
}
