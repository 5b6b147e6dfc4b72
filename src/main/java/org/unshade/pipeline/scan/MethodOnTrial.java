package org.unshade.pipeline.scan;

import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.quality.Gains;
import org.unshade.validation.Challenge;
import org.unshade.volume.Box;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Volume;

/** Fits one method to a scan and to its altered copies, each with the user's mask and weights. */
public final class MethodOnTrial implements Challenge.Fit {
  /** The voxels of a margin of zeros that trimming leaves. */
  private static final int MARGIN = 4;

  private final MethodChoice choice;
  private final Scan scan;
  private final FieldEstimator estimator;
  private final boolean masked;

  /** The part of the grid that is fitted; null for all. */
  private final @Nullable Subsampling window;

  /** Of the scan as it is, which most challenges need. */
  private @Nullable Correction plain;

  public MethodOnTrial(
      MethodChoice choice, Scan scan, FieldEstimator estimator, TrialChoice trials) {
    this.choice = choice;
    this.scan = scan;
    this.estimator = estimator;
    masked = trials.masked().contains(choice.name());
    window = trials.trims() ? withoutMargin(scan.image()) : null;
  }

  @Override
  public float[] gain(Volume image, Mask mask) {
    Correction correction = masked || !image.equals(scan.image()) ? fit(image, mask) : plain(mask);
    double[] origin = new double[3];
    if (window != null) {
      for (int axis = 0; axis < 3; axis++) {
        origin[axis] = -window.first()[axis] * image.grid().spacing(axis);
      }
    }
    BiasField field = correction.field();
    float[] values = field.at(Positions.of(image.grid(), origin));
    return Gains.of(field, values, image.voxels(), mask);
  }

  private Correction plain(Mask mask) {
    if (plain == null) {
      plain = fit(scan.image(), mask);
    }
    return plain;
  }

  private Correction fit(Volume image, Mask mask) {
    Volume labels = scan.labels();
    return estimator.estimate(
        choice,
        new Scan(
            trimmed(image),
            trimmed(masked ? mask : scan.mask()),
            trimmed(scan.weights()),
            labels == null ? null : trimmed(labels),
            scan.model(),
            scan.sliceAxis()));
  }

  private Volume trimmed(Volume image) {
    return window == null ? image : new Volume(window.grid(), window.pick(image));
  }

  private @Nullable Mask trimmed(@Nullable Mask mask) {
    return window == null || mask == null ? mask : window.pick(mask);
  }

  private static Subsampling withoutMargin(Volume image) {
    Box box = Box.around(Mask.positive(image)).widened(image.grid(), axis -> MARGIN);
    return Subsampling.of(image.grid(), box.first(), new int[] {1, 1, 1}, box.sizes());
  }
}
