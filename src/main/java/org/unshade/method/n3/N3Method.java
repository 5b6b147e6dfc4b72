package org.unshade.method.n3;

import static org.unshade.method.Sampling.SAMPLE_SPACING;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.unshade.field.AitkenRelaxation;
import org.unshade.field.FieldChange;
import org.unshade.field.Knots;
import org.unshade.field.Spline;
import org.unshade.field.TensorBasis;
import org.unshade.linalg.BandMatrix;
import org.unshade.method.Estimate;
import org.unshade.method.LengthRange;
import org.unshade.method.Method;
import org.unshade.method.Sampling;
import org.unshade.method.Scan;
import org.unshade.settings.InputException;
import org.unshade.settings.Numbers;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;

/** Sled's N3: sharpen the histogram, smooth what that says of the whole field, and repeat. */
public final class N3Method implements Method {
  /** More B-splines than this take minutes to fit together. */
  private static final int MOST_SPLINES = 8000;

  /** How far an outlier's log intensity lies beyond nearly all others. */
  private static final double OUTLYING = 1;

  private static final double LONGEST_STEP = 4;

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
          "1e-6",
          1e-12,
          1000,
          "Weight of the spline's bending energy, with the spline distance as the unit of length.");
  private static final Setting<Integer> ITERATIONS =
      Method.iterations("50", 10000, "Most iterations of sharpening and smoothing.");
  private static final Setting<Double> THRESHOLD =
      Setting.number(
          "threshold",
          "0.001",
          0,
          1,
          "Stop once the field's change in an iteration has a smaller coefficient of variation.");

  @Override
  public String name() {
    return "n3";
  }

  @Override
  public String summary() {
    return "Histogram sharpening with one stiff spline.";
  }

  @Override
  public Optional<String> citation() {
    return Optional.of(
        "J. G. Sled, A. P. Zijdenbos and A. C. Evans. A nonparametric method for "
            + "automatic correction of intensity nonuniformity in MRI data. IEEE Transactions "
            + "on Medical Imaging 17(1), 87-97, 1998. doi:10.1109/42.668698");
  }

  @Override
  public List<Setting<?>> settings() {
    Stream<Setting<?>> own =
        Stream.of(SPLINE_DISTANCE, SMOOTHNESS, SAMPLE_SPACING, ITERATIONS, THRESHOLD);
    return Stream.concat(own, HistogramSharpening.SETTINGS.stream()).toList();
  }

  @Override
  public List<String> cautions(Scan scan, Settings settings) {
    return LengthRange.cautions(
        scan, settings, LengthRange.ofSplines(SPLINE_DISTANCE), Sampling.RANGE);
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
    float[] logs = samples.centredLogs();
    float[] weights = withoutOutliers(logs, samples.weights());
    double penalty = settings.get(SMOOTHNESS) * Math.pow(distance, 4) * Vectors.sum(weights);
    BandMatrix.Cholesky fit = basis.gram(weights).plus(penalty, spline.bending()).factor();
    HistogramSharpening sharpening = HistogramSharpening.of(settings);
    double threshold = settings.get(THRESHOLD);
    AitkenRelaxation relaxation = new AitkenRelaxation(1, LONGEST_STEP);
    float[] field = new float[logs.length];
    for (int iteration = 1; ; iteration++) {
      float[] gains = sharpening.residuals(logs, field, weights);
      Vectors.add(gains, 1, field);
      double[] coefficients = fit.solve(basis.project(Vectors.weighted(gains, weights)));
      float[] step = Vectors.minus(basis.evaluate(coefficients), field);
      double change = FieldChange.of(step, weights);
      if (change <= threshold || iteration == settings.get(ITERATIONS)) {
        return Estimate.of(
            spline.surface(coefficients),
            foreground,
            iteration,
            FieldChange.converged(change, threshold));
      }
      Vectors.add(field, (float) relaxation.factor(step, weights), step);
    }
  }

  /** The histogram spans all that has weight, so one hot voxel would leave the tissues few bins. */
  private static float[] withoutOutliers(float[] logs, float[] weights) {
    double[] ends = Quantiles.of(logs, weights, 0.001, 0.999);
    float[] kept = new float[weights.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = logs[i] > ends[0] - OUTLYING && logs[i] < ends[1] + OUTLYING ? weights[i] : 0;
    }
    return kept;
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
          "knots " + Numbers.readable(distance) + " mm apart are too many for this scan",
          "give a longer spline-distance, or use n4");
    }
    return new Spline(knots[0], knots[1], knots[2]);
  }
}
