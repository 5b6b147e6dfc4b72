package org.unshade.method.sparse;

import java.util.List;
import java.util.stream.Stream;
import org.unshade.method.LengthRange;
import org.unshade.method.Scan;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.volume.Samples;

/** Zheng's non-parametric method. */
public final class SparseMethod extends SparseGradients {
  private static final Setting<Double> SMOOTHNESS =
      Setting.number(
          "smoothness", "0.03", 1e-6, 1e6, "Weight of the second differences between nodes.");
  private static final Setting<Double> NODE_SPACING =
      Setting.number(
          "node-spacing",
          null,
          0.001,
          1000,
          "Millimetres between the field's nodes. Default: 10, scaled to the object's size.");

  @Override
  public String name() {
    return "sparse";
  }

  @Override
  public String summary() {
    return "Fits a nonparametric field that makes the corrected scan's gradients sparse.";
  }

  @Override
  public List<String> cautions(Scan scan, Settings settings) {
    List<String> own = LengthRange.cautions(scan, settings, new LengthRange(NODE_SPACING, 2, 60));
    return Stream.concat(own.stream(), super.cautions(scan, settings).stream()).toList();
  }

  @Override
  List<Setting<?>> fieldSettings() {
    return List.of(SMOOTHNESS, NODE_SPACING);
  }

  @Override
  GradientFit flatFit(Scan scan, Samples samples, double size, double epsilon, Settings settings) {
    return new NonparametricFit(
        samples, settings.find(NODE_SPACING).orElse(10 * size), settings.get(SMOOTHNESS), epsilon);
  }
}
