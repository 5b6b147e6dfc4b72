package org.unshade.method.elastic;

import static org.unshade.method.Sampling.SAMPLE_SPACING;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.method.Convergence;
import org.unshade.method.Estimate;
import org.unshade.method.FitDiagnostics;
import org.unshade.method.LengthRange;
import org.unshade.method.Method;
import org.unshade.method.Sampling;
import org.unshade.method.Scan;
import org.unshade.method.sparse.InitialField;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.tissue.PureSamples;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;

/** Bansal's method: the log gain is an elastic body, bent by a force that lowers the entropy. */
public final class ElasticMethod implements Method {
  private static final String SEGMENTATION = "segmentation";

  /** The length, in millimetres of a human brain, that is 1 in the elastic equation. */
  private static final double UNIT_LENGTH = 180;

  /**
   * On each level the body is at rest in the trend of the field so far, a polynomial of this
   * degree. Flat at rest, its tension would hold back most of a surface coil's fall-off.
   */
  private static final int REST_DEGREE = 2;

  private static final Setting<Integer> CLASSES =
      Setting.integer("classes", "5", 1, 12, "Tissue classes in the foreground.");
  private static final Setting<Double> LAMBDA =
      Setting.number("lambda", "0.8", 0, 1000, "First elastic constant; larger is stiffer.");
  private static final Setting<Double> MU =
      Setting.number("mu", "1", 0.001, 1000, "Second elastic constant; larger is stiffer.");
  private static final Setting<Double> FORCE_GAIN =
      Setting.number(
          "force-gain",
          "800",
          0.1,
          1e6,
          "Strength of the entropy's force; larger lets the field bend more.");
  private static final Setting<Double> PARZEN_WIDTH =
      Setting.number(
          "parzen-width", "1", 0.1, 10, "Width of the Parzen window, in deviations of its class.");
  private static final Setting<Integer> ITERATIONS =
      Method.iterations("40", 10_000, "Most iterations of classifying and relaxing on each level.");
  private static final Setting<Integer> LEVELS =
      Setting.integer(
          "levels",
          "3",
          1,
          6,
          "The number of resolution levels. Each has a grid twice as fine as the one before.");
  private static final Setting<Double> FLAT_SHARE = PureSamples.shareSetting("0.8");
  private static final Setting<Double> NODE_SPACING =
      Setting.number(
          "node-spacing",
          null,
          0.001,
          1000,
          "Millimetres between the elastic body's nodes. Default: 20, scaled to the object's size.");
  private static final Setting<Double> PADDING =
      Setting.number(
          "padding",
          null,
          0,
          1000,
          "Millimetres from the foreground's bounding box to the fixed boundary of the elastic body. Default: 60, scaled to the object's size.");
  private static final Setting<Boolean> SAVE_SEGMENTATION =
      Setting.toggle(
          "save-segmentation", false, "Also write the tissue classes, numbered from the darkest.");

  @Override
  public String name() {
    return "elastic";
  }

  @Override
  public String summary() {
    return "Models the field as an elastic body, and deforms it to lower the entropy within tissue classes.";
  }

  @Override
  public Optional<String> citation() {
    return Optional.of(
        "R. Bansal, L. H. Staib and B. S. Peterson. Correcting nonuniformities in MRI "
            + "intensities using entropy minimization based on an elastic model. MICCAI 2004, "
            + "LNCS 3216, pages 78-86.");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        CLASSES,
        LAMBDA,
        MU,
        FORCE_GAIN,
        PARZEN_WIDTH,
        InitialField.SETTING,
        LEVELS,
        ITERATIONS,
        FLAT_SHARE,
        SAMPLE_SPACING,
        NODE_SPACING,
        PADDING,
        SAVE_SEGMENTATION);
  }

  @Override
  public Map<String, Setting<Boolean>> extraSwitches() {
    return Map.of(SEGMENTATION, SAVE_SEGMENTATION);
  }

  @Override
  public List<String> cautions(Scan scan, Settings settings) {
    return LengthRange.cautions(
        scan,
        settings,
        Sampling.RANGE,
        new LengthRange(NODE_SPACING, 4, 100),
        new LengthRange(PADDING, 10, 400));
  }

  @Override
  public int bytesPerVoxel(Settings settings) {
    return (settings.has(SAMPLE_SPACING) ? 64 : 16) + (settings.get(SAVE_SEGMENTATION) ? 8 : 0);
  }

  @Override
  public Estimate estimate(Scan scan, Settings settings) {
    Mask foreground = scan.foreground();
    double size = foreground.relativeSize();
    Samples samples = Samples.around(scan.image(), foreground, Sampling.spacing(settings, size));
    Surface logGain = settings.get(InitialField.SETTING).logGain(scan, foreground);
    EntropyMinimization minimization =
        new EntropyMinimization(
            pure(samples, logGain, settings.get(FLAT_SHARE)),
            samples.positions(),
            settings.get(CLASSES),
            settings.get(PARZEN_WIDTH));
    Polynomial trend = new Polynomial(scan.image().grid(), REST_DEGREE);
    boolean settled = false;
    for (int level = settings.get(LEVELS) - 1; level >= 0; level--) {
      float[] soFar = logGain.at(samples.positions());
      Surface rest = trend.surface(trend.fit(samples.positions(), soFar, samples.weights()));
      ElasticBody body = body(samples, size, 1 << level, settings);
      body.takeShape(logGain.plus(rest.times(-1)));
      settled = minimization.balance(body, rest, settings.get(ITERATIONS));
      logGain = rest.plus(body.surface());
    }
    return new Estimate(
        logGain,
        foreground,
        new Convergence(minimization.iterations(), settled),
        FitDiagnostics.NONE,
        Set.of(),
        settings.get(SAVE_SEGMENTATION)
            ? Map.of(
                SEGMENTATION,
                Segmentation.of(scan.image(), foreground, logGain, settings.get(CLASSES)))
            : Map.of());
  }

  /** Flatness is judged without the start, but the values keep the whole field. */
  private static PureSamples pure(Samples samples, Surface start, double share) {
    float[] logs = samples.centredLogs();
    PureSamples flat =
        PureSamples.of(samples, Vectors.minus(logs, start.at(samples.positions())), share);
    return new PureSamples(flat.indices(), Vectors.pick(logs, flat.indices()), flat.weights());
  }

  private static ElasticBody body(Samples samples, double size, int coarseness, Settings settings) {
    double length = UNIT_LENGTH * size;
    double modulus = settings.get(LAMBDA) + 2 * settings.get(MU);
    return new ElasticBody(
        samples,
        coarseness * settings.find(NODE_SPACING).orElse(20 * size),
        settings.find(PADDING).orElse(60 * size),
        modulus * length * length / settings.get(FORCE_GAIN));
  }
}
