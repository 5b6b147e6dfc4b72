package org.unshade.method;

import org.jspecify.annotations.Nullable;
import org.unshade.settings.InputException;
import org.unshade.standardize.ContrastModel;
import org.unshade.tissue.Foreground;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * All that a method may know about one scan: upright, on one grid, and not to be written to.
 *
 * @param mask where the user wants the fit
 * @param weights the user's weight image, with excluded voxels at zero
 * @param labels the user's tissue labels; 0 is unlabelled
 * @param model the cohort model's part for this scan's contrast
 * @param sliceAxis the axis along which the scanner stacked the slices
 */
public record Scan(
    Volume image,
    @Nullable Mask mask,
    @Nullable Mask weights,
    @Nullable Volume labels,
    @Nullable ContrastModel model,
    int sliceAxis) {

  public static Scan of(Volume image, @Nullable Mask mask) {
    return new Scan(image, mask, null, null, null, 2);
  }

  /**
   * Where to fit, and how much each voxel counts: the mask or else the automatic foreground, times
   * the weights, without unusable voxels. It is computed on each call and never empty.
   */
  public Mask foreground() {
    return restrict(mask == null ? Foreground.find(image) : mask.usableIn(image));
  }

  /** A region times the user's weights, which may leave nothing of it. */
  public Mask weighted(Mask region) {
    return weights == null ? region : region.times(weights);
  }

  /** A region of usable voxels times the user's weights; refuses the scan if nothing is left. */
  public Mask restrict(Mask region) {
    Mask result = weighted(region);
    if (!result.isEmpty()) {
      return result;
    }
    if (mask == null && region.isEmpty()) {
      throw new InputException(
          "the scan has no foreground: its voxels are zero, negative or not finite",
          "check that it is a magnitude image and was converted whole");
    }
    throw new InputException(
        "the mask, weights and exclusions leave no positive voxel to fit",
        "check that they belong to this scan and are not empty");
  }
}
