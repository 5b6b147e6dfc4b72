package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.GRADIENT_HALF_WEIGHT;
import static org.unshade.method.auto.AutoConstants.GRADIENT_REDUNDANCY;
import static org.unshade.method.auto.AutoConstants.PAIR_MM;
import static org.unshade.method.auto.AutoConstants.START_REDUNDANCY;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.unshade.volume.Vectors;

/**
 * Σ w ρ(Δy − Δb) over pairs of flat samples a few millimetres apart. Such a pair is mostly of one
 * tissue, so its commonest difference is the field's slope. That needs no histogram, and so finds
 * even a tenfold fall-off, but its small errors add up over distance.
 *
 * @param redundancy how many cells count as one
 */
record GradientTerm(List<SamplePairs> axes, double redundancy) implements DataTerm {
  /** No pair's difference is taken to be surer than this. */
  private static final double LEAST_ERROR = 1e-4;

  /** Samples that are less flat are not worth their time. */
  private static final float LEAST_FLATNESS = 0.05f;

  static GradientTerm of(LogSamples samples, LocalTexture texture, SampleCells cells, double size) {
    float[] surplus = texture.flatness().clone();
    Vectors.add(surplus, -LEAST_FLATNESS, samples.weights());
    int[] flat = Vectors.positive(surplus);
    return new GradientTerm(
        IntStream.range(0, 3)
            .mapToObj(axis -> new SamplePairs(samples, surplus, flat, cells, axis, PAIR_MM * size))
            .toList(),
        START_REDUNDANCY);
  }

  /** With the small weight that it keeps once the histogram term runs. */
  GradientTerm besideHistograms() {
    return new GradientTerm(axes, GRADIENT_REDUNDANCY);
  }

  @Override
  public List<CellResiduals> residuals(IntFunction<float[]> field) {
    return axes.stream().map(pairs -> pairs.residuals(field)).toList();
  }

  @Override
  public List<float[]> precisions(List<CellResiduals> residuals, float[] included) {
    List<float[]> all =
        residuals.stream()
            .map(it -> Vectors.weighted(it.weights(GRADIENT_HALF_WEIGHT), included))
            .toList();
    double total = Double.MIN_NORMAL;
    double squares = 0;
    double longest = 0;
    for (int axis = 0; axis < all.size(); axis++) {
      double weight = Vectors.sum(all.get(axis));
      total += weight;
      squares += weight * Vectors.meanSquare(residuals.get(axis).values(), all.get(axis));
      longest = weight > 0 ? Math.max(longest, axes.get(axis).length()) : longest;
    }
    double variance = squares / total + Math.pow(LEAST_ERROR / longest, 2);
    all.forEach(weights -> Vectors.scale(weights, (float) (1 / (redundancy * variance))));
    return all;
  }
}
