package org.unshade.method.csi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unshade.base.InputException;
import org.unshade.intensity.Histogram;
import org.unshade.intensity.Mixture;
import org.unshade.intensity.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/**
 * Each patch's dominant tissue.
 *
 * @param tissues numbered from 0 to {@code count - 1}
 * @param weights how much each patch counts, given the doubt about its tissue
 */
record Segmentation(int count, int[] tissues, float[] weights) {
  private static final int BINS = 256;
  private static final int MIXTURE_ROUNDS = 30;
  private static final int MOST_LABELS = 4096;

  /** By a mixture of Gaussians, fitted to log intensities. */
  static Segmentation byIntensity(float[] logs, float[] purity, int classes) {
    double[] ends = Quantiles.of(logs, purity, 0.002, 0.998);
    // The margin keeps rounding from deciding whether the end values count.
    double margin = 0.01 + 0.03 * (ends[1] - ends[0]);
    Histogram histogram = Histogram.of(logs, purity, ends[0] - margin, ends[1] + margin, BINS);
    Mixture mixture = Mixture.fit(histogram, classes, MIXTURE_ROUNDS);
    int[] likeliest = new int[BINS];
    float[] certainties = new float[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      double total = mixture.outlierDensity(histogram);
      double highest = 0;
      for (int k = 0; k < classes; k++) {
        double density = mixture.density(k, histogram.centre(bin));
        total += density;
        likeliest[bin] = density > highest ? k : likeliest[bin];
        highest = Math.max(highest, density);
      }
      // The likeliest class's lead over the rest, but never nothing, since classes may coincide.
      double share = highest / total;
      certainties[bin] = (float) Math.max(0.01 * share, 2 * share - 1);
    }
    Segmentation result = new Segmentation(classes, new int[logs.length], new float[logs.length]);
    for (int i = 0; i < logs.length; i++) {
      double place = (logs[i] - histogram.low()) / histogram.width();
      if (purity[i] > 0 && place >= 0 && place < BINS) {
        int bin = (int) place;
        result.tissues[i] = likeliest[bin];
        result.weights[i] = purity[i] * certainties[bin];
      }
    }
    return result;
  }

  /** By the user's labels. A patch counts less the more of it lies outside its dominant label. */
  static Segmentation byLabels(Volume labels, Patches patches, float[] purity) {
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

  private static Segmentation numbered(float[] labels, float[] weights) {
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
    return new Segmentation(names.length, tissues, weights);
  }
}
