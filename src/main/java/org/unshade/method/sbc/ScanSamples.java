package org.unshade.method.sbc;

import org.jspecify.annotations.Nullable;
import org.unshade.method.Scan;
import org.unshade.standardize.ContrastModel;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Volume;

/**
 * A scan's samples as they stand in one iteration, with the model that judges them.
 *
 * @param weights the user's weights, over the part of the scan whose landmarks the model takes
 * @param masked the user's mask and weights; null with no mask
 */
record ScanSamples(
    ContrastModel model,
    Volume image,
    Positions positions,
    float[] weights,
    float @Nullable [] masked) {

  static ScanSamples of(Scan scan, ContrastModel model, Mask foreground, double spacing) {
    Volume image = scan.image();
    boolean maskGiven = scan.mask() != null;
    // An anchored rule is trained on whole scans, whatever their masks, and must see this one so.
    boolean withinMask = maskGiven && !model.rule().isAnchored();
    Box box = withinMask ? Box.around(foreground) : surroundings(foreground);
    Mask shown = withinMask ? foreground : scan.restrict(Mask.full(image.grid()));
    Samples samples = Samples.within(image, shown, spacing, box.first(), box.sizes());
    float[] masked = null;
    if (withinMask) {
      masked = samples.weights();
    } else if (maskGiven) {
      masked = Samples.within(image, foreground, spacing, box.first(), box.sizes()).weights();
    }
    Volume coarse = new Volume(samples.grid(), samples.values());
    return new ScanSamples(model, coarse, samples.positions(), samples.weights(), masked);
  }

  /**
   * A bias field or a mask can hide part of the object from the foreground, so its box is doubled.
   */
  private static Box surroundings(Mask foreground) {
    Box box = Box.around(foreground);
    return box.widened(foreground.grid(), axis -> box.sizes()[axis] / 2);
  }

  /** The samples on the model's standard scale. */
  float[] standardized() {
    Standardizer map =
        model.standardizer(image, Mask.weighted(new Volume(image.grid(), weights)), masked != null);
    float[] standard = new float[weights.length];
    for (int i = 0; i < standard.length; i++) {
      standard[i] = weights[i] > 0 ? map.apply(image.voxels()[i]) : 0;
    }
    return standard;
  }

  /** The weights within the mask, or else where the model's intervals were trained. */
  float[] domain() {
    if (masked != null) {
      return masked;
    }
    float[] domain = model.rule().foreground(image);
    for (int i = 0; i < domain.length; i++) {
      domain[i] *= weights[i];
    }
    return domain;
  }

  /**
   * The voxels in the {@link #domain}. Beyond it the polynomials are extrapolated, and a field is
   * bounded only outside the foreground that it reports.
   */
  Mask fitted(Scan scan, Mask foreground) {
    if (masked != null) {
      return foreground;
    }
    float[] domain = domain();
    Grid fine = foreground.grid();
    int[] columns = nearest(fine, 0);
    int[] rows = nearest(fine, 1);
    byte[] levels = new byte[fine.count()];
    int voxel = 0;
    for (int z : nearest(fine, 2)) {
      for (int y : rows) {
        for (int x : columns) {
          levels[voxel] = domain[image.grid().index(x, y, z)] > 0 ? Mask.FULL : 0;
          voxel++;
        }
      }
    }
    Mask fitted = new Mask(fine, levels).usableIn(scan.image());
    return fitted.isEmpty() ? foreground : scan.restrict(fitted);
  }

  /** The nearest sample for each voxel along an axis. */
  private int[] nearest(Grid fine, int axis) {
    int[] nearest = new int[fine.size(axis)];
    for (int i = 0; i < nearest.length; i++) {
      double place =
          (i * fine.spacing(axis) - positions.along(axis)[0]) / image.grid().spacing(axis);
      nearest[i] = (int) Math.max(0, Math.min(image.grid().size(axis) - 1, Math.round(place)));
    }
    return nearest;
  }

  ScanSamples without(float[] logGains) {
    float[] values = new float[logGains.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = weights[i] > 0 ? (float) (image.voxels()[i] * Math.exp(-logGains[i])) : 0;
    }
    return new ScanSamples(model, new Volume(image.grid(), values), positions, weights, masked);
  }
}
