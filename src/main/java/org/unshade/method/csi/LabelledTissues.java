package org.unshade.method.csi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unshade.settings.InputException;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/**
 * Each patch's dominant tissue among the user's labels.
 *
 * @param tissues numbered from 0 to {@code count - 1}
 */
record LabelledTissues(int count, int[] tissues, float[] weights) implements TissueNorms {
  private static final int MOST_LABELS = 4096;

  /** A patch counts less the more of it lies outside its dominant label. */
  static LabelledTissues of(Volume labels, Patches patches, float[] purity) {
    int[] sides = patches.sides();
    float[] found = new float[sides[0] * sides[1] * sides[2]];
    float[] dominant = new float[purity.length];
    float[] weights = new float[purity.length];
    for (int i = 0; i < purity.length; i++) {
      int count = purity[i] > 0 ? collect(labels, patches, i, found) : 0;
      Arrays.sort(found, 0, count);
      int longest = 0;
      for (int from = 0, to = 0; to < count; to++) {
        from = found[to] == found[from] ? from : to;
        if (to - from >= longest) {
          longest = to - from + 1;
          dominant[i] = found[to];
        }
      }
      weights[i] = purity[i] * (float) Math.pow((double) longest / found.length, 4);
    }
    return numbered(dominant, weights);
  }

  @Override
  public Usual usual(float[] corrected) {
    double[][] moments = new double[count][3];
    for (int i = 0; i < corrected.length; i++) {
      double[] sums = moments[tissues[i]];
      sums[0] += weights[i];
      sums[1] += (double) weights[i] * corrected[i];
      sums[2] += (double) weights[i] * corrected[i] * corrected[i];
    }
    Usual usual = new Usual(new float[corrected.length], new float[corrected.length]);
    for (int i = 0; i < corrected.length; i++) {
      if (weights[i] > 0) {
        double[] sums = moments[tissues[i]];
        double mean = sums[1] / sums[0];
        double variance = sums[2] / sums[0] - mean * mean + LEAST_VARIANCE;
        usual.logNorms()[i] = (float) mean;
        usual.weights()[i] = (float) (weights[i] / variance);
      }
    }
    return usual;
  }

  /** Collects the labels of a patch's labelled voxels, and returns their count. */
  private static int collect(Volume labels, Patches patches, int patch, float[] found) {
    Grid grid = labels.grid();
    Grid lattice = patches.grid();
    int[] sides = patches.sides();
    int x0 = patch % lattice.nx() * sides[0];
    int y0 = patch / lattice.nx() % lattice.ny() * sides[1];
    int z0 = patch / lattice.nx() / lattice.ny() * sides[2];
    int count = 0;
    for (int z = z0; z < Math.min(grid.nz(), z0 + sides[2]); z++) {
      for (int y = y0; y < Math.min(grid.ny(), y0 + sides[1]); y++) {
        for (int x = x0; x < Math.min(grid.nx(), x0 + sides[0]); x++) {
          float label = labels.voxels()[grid.index(x, y, z)];
          if (Volume.usable(label)) {
            found[count++] = label;
          }
        }
      }
    }
    return count;
  }

  private static LabelledTissues numbered(float[] labels, float[] weights) {
    double[] names =
        IntStream.range(0, labels.length)
            .filter(i -> weights[i] > 0)
            .mapToDouble(i -> labels[i])
            .distinct()
            .sorted()
            .toArray();
    if (names.length == 0 || names.length > MOST_LABELS) {
      throw new InputException(
          "the labels name " + names.length + " tissues in the foreground",
          "give this scan's segmentation, with one positive number for each tissue");
    }
    int[] tissues = new int[labels.length];
    Arrays.setAll(tissues, i -> Math.max(0, Arrays.binarySearch(names, labels[i])));
    return new LabelledTissues(names.length, tissues, weights);
  }
}
