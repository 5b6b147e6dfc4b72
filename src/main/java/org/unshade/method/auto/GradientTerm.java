package org.unshade.method.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unshade.volume.Grid;

/**
 * Σ ρ(Δy − Δb) over pairs of flat samples a few millimetres apart along one axis, where ρ is Geman
 * and McClure's loss. Such a pair is mostly of one tissue, so its commonest difference is the
 * field's slope. That needs no histogram, and so finds even a tenfold fall-off or the field across
 * several organs, but its small errors add up over distance.
 */
final class GradientTerm implements DataTerm {
  /** Samples that are less flat are not worth their time. */
  private static final float LEAST_FLATNESS = 0.05f;

  private final int axis;
  private final double length;

  /** Where each cell's pairs start in the arrays below. */
  private final int[] starts;

  /** Differences and tolerances are per millimetre. */
  private final float[] slopes;

  private final float[] squaredTolerances;
  private final float[] weights;

  /** A stage starts with the field that the one before it evaluated last. */
  private float[] lastField = {};

  private CellCosts lastCosts = CellCosts.zero(0);

  /** One term for each axis. */
  static List<GradientTerm> alongEachAxis(
      LogSamples samples, LocalTexture texture, ChosenSamples chosen, Lengths lengths) {
    float[] flatness = texture.flatness().clone();
    for (int i = 0; i < flatness.length; i++) {
      flatness[i] = Math.max(0, flatness[i] - LEAST_FLATNESS * samples.weights()[i]);
    }
    return IntStream.range(0, 3)
        .mapToObj(axis -> new GradientTerm(samples, flatness, chosen, axis, lengths.pair()))
        .toList();
  }

  /** Each chosen sample is the middle of a pair, whose length is rounded to whole samples. */
  private GradientTerm(
      LogSamples samples, float[] flatness, ChosenSamples chosen, int axis, double wanted) {
    this.axis = axis;
    Grid grid = samples.grid();
    int size = grid.size(axis);
    int stride = grid.stride(axis);
    int lag = (int) Math.max(1, Math.min(size - 1, Math.round(wanted / grid.spacing(axis))));
    length = lag * grid.spacing(axis);
    float perLength = (float) (1 / length);
    float tolerance = (float) Math.pow(AutoConstants.PAIR_TOLERANCE, 2);
    float[] logs = samples.logs();
    float[] variances = samples.variances();
    int[] middles = chosen.indices();
    starts = new int[chosen.starts().length];
    slopes = new float[middles.length];
    squaredTolerances = new float[middles.length];
    weights = new float[middles.length];
    int count = 0;
    for (int cell = 0; cell + 1 < starts.length; cell++) {
      for (int i = chosen.starts()[cell]; i < chosen.starts()[cell + 1]; i++) {
        int place = middles[i] / stride % size - lag / 2;
        if (place >= 0 && place + lag < size) {
          int first = middles[i] - lag / 2 * stride;
          int second = first + lag * stride;
          weights[count] = flatness[first] * flatness[second];
          slopes[count] = (logs[second] - logs[first]) * perLength;
          squaredTolerances[count] =
              (tolerance + 2 * (variances[first] + variances[second])) * perLength * perLength;
          count += weights[count] > 0 ? 1 : 0;
        }
      }
      starts[cell + 1] = count;
    }
  }

  @Override
  public int axis() {
    return axis;
  }

  /** Of a pair, in the scan's own millimetres. */
  double length() {
    return length;
  }

  @Override
  public CellCosts at(float[] field) {
    if (!Arrays.equals(field, lastField)) {
      lastField = field;
      lastCosts = CellCosts.zero(field.length);
      for (int cell = 0; cell < field.length; cell++) {
        if (starts[cell] < starts[cell + 1]) {
          pool(cell, field[cell], lastCosts);
        }
      }
    }
    return lastCosts;
  }

  private void pool(int cell, float slope, CellCosts pooled) {
    float cost = 0;
    float descent = 0;
    float curvature = 0;
    for (int pair = starts[cell], end = starts[cell + 1]; pair < end; pair++) {
      float residual = slopes[pair] - slope;
      float inverse = 1 / (squaredTolerances[pair] + residual * residual);
      float inlier = squaredTolerances[pair] * inverse;
      float weight = weights[pair] * inlier * inverse;
      cost += weights[pair] * (1 - inlier);
      descent += weight * residual;
      curvature += weight;
    }
    pooled.costs()[cell] = cost / 2;
    pooled.descents()[cell] = descent;
    pooled.curvatures()[cell] = CellCosts.TRUE_CURVATURE * curvature;
  }
}
