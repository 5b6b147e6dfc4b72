package org.unshade.method.sparse;

import static org.unshade.method.Sampling.SAMPLE_SPACING;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.unshade.field.FieldChange;
import org.unshade.field.Surface;
import org.unshade.method.Estimate;
import org.unshade.method.LengthRange;
import org.unshade.method.Method;
import org.unshade.method.Sampling;
import org.unshade.method.Scan;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.standardize.ContrastModel;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;

/** The iteratively reweighted least squares that both of Zheng's methods run. */
abstract class SparseGradients implements Method {
  private static final double PAPER_ALPHA = 0.71;

  private static final Setting<Double> ALPHA =
      Setting.number(
          "alpha",
          null,
          0.05,
          1,
          "Exponent of the gradients' distribution. Default: the model's, else "
              + PAPER_ALPHA
              + ".");
  private static final Setting<Integer> ITERATIONS =
      Method.iterations("30", 1000, "Most iterations of reweighting.");
  private static final Setting<Double> GRADIENT_SPAN =
      Setting.number(
          "gradient-span",
          null,
          0.001,
          1000,
          "Millimetres over which a gradient is taken. Default: 4 sample spacings.");
  private static final Setting<Double> GRADIENT_SCALE =
      Setting.number(
          "gradient-scale",
          "0.4",
          0.1,
          1000,
          "Unit of the gradients, as a multiple of their lower quartile; larger lets more edges in.");
  private static final Setting<Double> EPSILON =
      Setting.number("epsilon", "1e-5", 1e-12, 1000, "Weight of the pull towards a flat field.");

  /** The settings of this form of field alone. */
  abstract List<Setting<?>> fieldSettings();

  /** A flat field of this form, for an object of a size relative to a human brain's. */
  abstract GradientFit flatFit(
      Scan scan, Samples samples, double size, double epsilon, Settings settings);

  @Override
  public final Optional<String> citation() {
    return Optional.of(
        "Y. Zheng, M. Grossman, S. P. Awate and J. C. Gee. Automatic correction of "
            + "intensity nonuniformity from sparseness of gradient distribution in medical "
            + "images. MICCAI 2009.");
  }

  @Override
  public final List<Setting<?>> settings() {
    List<Setting<?>> all = new ArrayList<>(fieldSettings());
    all.addAll(List.of(ALPHA, ITERATIONS, SAMPLE_SPACING, GRADIENT_SPAN, GRADIENT_SCALE, EPSILON));
    return all;
  }

  @Override
  public List<String> cautions(Scan scan, Settings settings) {
    return LengthRange.cautions(
        scan, settings, Sampling.RANGE, new LengthRange(GRADIENT_SPAN, 1, 40));
  }

  @Override
  public final int bytesPerVoxel(Settings settings) {
    return settings.has(SAMPLE_SPACING) ? 56 : 16;
  }

  @Override
  public final boolean usesModel() {
    return true;
  }

  @Override
  public final Estimate estimate(Scan scan, Settings settings) {
    ContrastModel model = scan.model();
    return estimate(
        scan,
        scan.foreground(),
        UnaryOperator.identity(),
        settings.find(ALPHA).orElse(model == null ? PAPER_ALPHA : model.alpha()),
        settings);
  }

  /** The log gain with every setting at its default, whatever model the scan has. */
  final Surface logGain(Scan scan, Mask foreground, UnaryOperator<Samples> filter) {
    return estimate(scan, foreground, filter, PAPER_ALPHA, Settings.DEFAULTS).surface();
  }

  private Estimate estimate(
      Scan scan, Mask foreground, UnaryOperator<Samples> filter, double alpha, Settings settings) {
    double size = foreground.relativeSize();
    double spacing = Sampling.spacing(settings, size);
    Samples samples = filter.apply(Samples.around(scan.image(), foreground, spacing));
    double span = settings.find(GRADIENT_SPAN).orElse(4 * spacing);
    Gradients gradients = new Gradients(samples, span, alpha, settings.get(GRADIENT_SCALE));
    GradientFit fit = flatFit(scan, samples, size, settings.get(EPSILON), settings);
    float[] before = new float[samples.grid().count()];
    for (int iteration = 1; ; iteration++) {
      Surface logGain = fit.refit(gradients);
      float[] field = logGain.at(samples.positions());
      boolean settled = FieldChange.between(before, field, samples.weights()) < FieldChange.SETTLED;
      if (settled || iteration == settings.get(ITERATIONS)) {
        return Estimate.of(logGain, foreground, iteration, settled);
      }
      gradients.subtract(field);
      before = field;
    }
  }
}
