package org.unshade.method.n3;

import static org.unshade.method.Sampling.SAMPLE_SPACING;

import java.util.List;
import java.util.stream.Stream;
import org.unshade.base.InputException;
import org.unshade.base.Setting;
import org.unshade.base.Settings;
import org.unshade.field.BandMatrix;
import org.unshade.field.Change;
import org.unshade.field.Knots;
import org.unshade.field.Spline;
import org.unshade.field.TensorBasis;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Sampling;
import org.unshade.method.Scan;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;

/** Sled's N3: sharpen the histogram, smooth what that says of the whole field, and repeat. */
public final class N3Method implements Method {
  /** More B-splines than this take minutes to fit together. */
  private static final int MOST_SPLINES = 8000;

  private static final Setting<Double> SPLINE_DISTANCE =
      Setting.number(
          "spline-distance",
          null,
          0.001,
          100000,
          "Millimetres between the spline's knots. Default: 200, scaled to the object's size.");
  private static final Setting<Double> SMOOTHNESS =
      Setting.number(
          "smoothness",
          "0.000001",
          1e-12,
          1000,
          "Weight of the spline's bending energy, with the spline distance as the unit of length.");
  private static final Setting<Integer> ROUNDS =
      Setting.integer("rounds", "50", 1, 10000, "Most rounds of sharpening and smoothing.");
  private static final Setting<Double> THRESHOLD =
      Setting.number(
          "threshold",
          "0.001",
          0,
          1,
          "Stop once the field's change in a round has a smaller coefficient of variation.");

  @Override
  public String name() {
    return "n3";
  }

  @Override
  public String summary() {
    return "Histogram sharpening with one stiff spline (Sled et al. 1998).";
  }

  @Override
  public List<Setting<?>> settings() {
    Stream<Setting<?>> own =
        Stream.of(SPLINE_DISTANCE, SMOOTHNESS, SAMPLE_SPACING, ROUNDS, THRESHOLD);
    return Stream.concat(own, Sharpening.SETTINGS.stream()).toList();
  }

  @Override
  public int bytesPerVoxel(Settings settings) {
    return settings.has(SAMPLE_SPACING) ? 32 : 16;
  }

  @Override
  public Estimate estimate(Scan scan, Settings settings) {
    Mask foreground = scan.foreground();
    double size = foreground.relativeSize();
    Samples samples = Samples.around(scan.image(), foreground, Sampling.spacing(settings, size));
    double distance = settings.find(SPLINE_DISTANCE).orElse(200 * size);
    Spline spline = mesh(samples, distance);
    TensorBasis basis = spline.basis(samples.positions());
    float[] weights = samples.weights();
    double penalty = settings.get(SMOOTHNESS) * Math.pow(distance, 4) * sum(weights);
    BandMatrix.Cholesky fit = basis.gram(weights).plus(penalty, spline.roughness(2)).factor();
    Sharpening sharpening = Sharpening.of(settings);
    float[] logs = samples.centredLogs();
    float[] field = new float[logs.length];
    for (int round = 1; ; round++) {
      float[] gains = sharpening.residuals(logs, field, weights);
      for (int i = 0; i < gains.length; i++) {
        gains[i] = weights[i] * (gains[i] + field[i]);
      }
      double[] coefficients = fit.solve(basis.project(gains));
      float[] next = basis.evaluate(coefficients);
      boolean settled = Change.between(field, next, weights) <= settings.get(THRESHOLD);
      if (settled || round == settings.get(ROUNDS)) {
        return Estimate.of(spline.surface(coefficients), foreground, round, settled);
      }
      field = next;
    }
  }

  /** Knots around the samples; beyond them the field keeps its value at the last knot. */
  private static Spline mesh(Samples samples, double distance) {
    Knots[] knots = new Knots[3];
    double count = 1;
    for (int axis = 0; axis < 3; axis++) {
      double[] points = samples.positions().along(axis);
      knots[axis] = Knots.covering(points[0], points[points.length - 1], distance);
      count *= knots[axis].size();
    }
    if (count > MOST_SPLINES) {
      throw new InputException(
          "knots " + Setting.plain(distance) + " mm apart are too many for this scan",
          "give a longer spline-distance, or use n4");
    }
    return new Spline(knots[0], knots[1], knots[2]);
  }

  private static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }
}
