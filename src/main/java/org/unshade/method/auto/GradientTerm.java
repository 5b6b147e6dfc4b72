package org.unshade.method.auto;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Two flat samples a few millimetres apart are mostly of one tissue, so the commonest difference
 * between such pairs is the field's slope. It needs no histogram, and so finds even a tenfold
 * fall-off, but its small errors add up over distance.
 *
 * @param length the millimetres between a pair's samples
 * @param tolerance the log difference beyond which a pair is taken to span two tissues
 * @param say multiplies the precisions
 */
record GradientTerm(List<Pairs> axes, double length, double tolerance, double say)
    implements DataTerm {
  private static final double HALF_WEIGHT = 0.5;

  /** Neighbouring cells err alike, so that about this many count as one. */
  private static final double REDUNDANCY = 2.2;

  /** No pair's log difference is taken to be surer than this. */
  private static final double LEAST_ERROR = 1e-4;

  static GradientTerm of(
      LogSamples samples,
      FlatnessWeights flatness,
      SampleCells cells,
      double length,
      double tolerance) {
    List<Pairs> axes =
        IntStream.range(0, 3)
            .mapToObj(axis -> new Pairs(samples, flatness.weights(), cells, axis, length))
            .toList();
    return new GradientTerm(axes, length, tolerance, 1);
  }

  GradientTerm withSay(double share) {
    return new GradientTerm(axes, length, tolerance, share);
  }

  @Override
  public List<CellResiduals> pulls(IntFunction<float[]> field) {
    return axes.stream().map(pairs -> pairs.pull(field, tolerance)).toList();
  }

  @Override
  public List<float[]> precisions(List<CellResiduals> pulls) {
    List<float[]> all = pulls.stream().map(pull -> pull.weights(HALF_WEIGHT)).toList();
    double total = 1e-9;
    double squares = 0;
    for (int axis = 0; axis < pulls.size(); axis++) {
      float[] weights = all.get(axis);
      float[] changes = pulls.get(axis).changes();
      for (int cell = 0; cell < weights.length; cell++) {
        total += weights[cell];
        squares += weights[cell] * changes[cell] * changes[cell];
      }
    }
    double variance = squares / total + Math.pow(LEAST_ERROR / length, 2);
    float precision = (float) (say / (REDUNDANCY * variance));
    for (float[] weights : all) {
      for (int cell = 0; cell < weights.length; cell++) {
        weights[cell] *= precision;
      }
    }
    return all;
  }
}
