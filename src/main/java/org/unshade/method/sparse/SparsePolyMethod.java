package org.unshade.method.sparse;

import java.util.List;
import org.unshade.field.Polynomial;
import org.unshade.method.Scan;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.volume.Samples;

/** Zheng's parametric method. */
public final class SparsePolyMethod extends SparseGradients {
  private static final Setting<Integer> DEGREE =
      Setting.integer("degree", "4", 1, 8, "Total degree of the log gain's polynomial.");

  @Override
  public String name() {
    return "sparse-poly";
  }

  @Override
  public String summary() {
    return "Fits a polynomial field that makes the corrected scan's gradients sparse.";
  }

  @Override
  List<Setting<?>> fieldSettings() {
    return List.of(DEGREE);
  }

  @Override
  GradientFit flatFit(Scan scan, Samples samples, double size, double epsilon, Settings settings) {
    return new PolynomialFit(
        new Polynomial(scan.image().grid(), settings.get(DEGREE)), samples, epsilon);
  }
}
