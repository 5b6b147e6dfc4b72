package org.unshade.pipeline.scan;

import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.quality.Gains;
import org.unshade.validation.Challenge;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/** Fits one method to a scan and to its altered copies, each with the user's mask and weights. */
public final class MethodOnTrial implements Challenge.Fit {
  private final MethodChoice choice;
  private final Scan scan;
  private final FieldEstimator estimator;
  private final boolean masked;

  /** Of the scan as it is, which most challenges need. */
  private @Nullable Correction plain;

  /** A masked method is given each challenge's mask in place of the user's. */
  public MethodOnTrial(MethodChoice choice, Scan scan, FieldEstimator estimator, boolean masked) {
    this.choice = choice;
    this.scan = scan;
    this.estimator = estimator;
    this.masked = masked;
  }

  @Override
  public float[] gain(Volume image, Mask mask) {
    Correction correction = correction(image, mask);
    BiasField field = correction.field();
    float[] values = field.at(Positions.of(image.grid()));
    return Gains.of(field, values, image.voxels(), correction.foreground());
  }

  private Correction correction(Volume image, Mask mask) {
    if (masked || !image.equals(scan.image())) {
      return estimator.estimate(
          choice,
          new Scan(
              image,
              masked ? mask : scan.mask(),
              scan.weights(),
              scan.labels(),
              scan.model(),
              scan.sliceAxis()));
    }
    if (plain == null) {
      plain = estimator.estimate(choice, scan);
    }
    return plain;
  }
}
