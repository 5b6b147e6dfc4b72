package org.unshade.standardize;

import java.util.function.DoubleUnaryOperator;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Heads and models for the tests of standardization. */
public final class Cohorts {
  public static final ScaleRule DEFAULT =
      ScaleRule.forNewScale(Settings.DEFAULTS, ScaleRule.DEFAULT, warning -> {});
  public static final ScaleRule TISSUE = rule("tissue");
  public static final int GREY = 2;
  public static final int WHITE = 3;

  private Cohorts() {}

  public static ScaleRule rule(String landmarks) {
    return ScaleRule.of(Settings.DEFAULTS.with("landmarks", landmarks));
  }

  /** A head without shading, at 3 mm. */
  public static Phantom head(int seed, Contrast contrast) {
    return Phantom.of(seed, Protocol.of(contrast, 3, 2, 0));
  }

  public static ContrastModel trained(ScaleRule rule, Phantom head, boolean maskGiven) {
    return CohortModel.of(CohortStatistics.of(rule, "", "", head.image(), head.brain(), maskGiven))
        .contrast("");
  }

  public static Scaling scale(ContrastModel model, Volume image) {
    return model.scale(image, Mask.positive(image), false, "");
  }

  public static Volume mapped(Volume image, DoubleUnaryOperator map) {
    float[] voxels = new float[image.voxels().length];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (float) map.applyAsDouble(image.voxels()[i]);
    }
    return new Volume(image.grid(), voxels);
  }

  public static float median(Volume image, Volume labels, int label) {
    float[] inside = mapped(labels, value -> value == label ? 1 : 0).voxels();
    return (float) Quantiles.of(image.voxels(), inside, 0.5)[0];
  }
}
