package org.unshade.dataset;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How an input stands to its file and to other inputs.
 *
 * @param channel the one volume of its file that it is; null for the whole file
 * @param inAcquisition whether its ratios to other volumes must be kept
 * @param leader the volume of its acquisition whose field and gain it takes; null in that one
 * @param baseline its subject's first visit, whose scale it takes; null in that one
 * @param ratioImage whether it is a ratio of images, in which the bias field has cancelled
 * @param maskByName whether its mask is a segmentation that --mask-dir found, which may be a
 *     lesion's
 */
public record Relations(
    @Nullable Integer channel,
    boolean inAcquisition,
    @Nullable Input leader,
    @Nullable Input baseline,
    boolean ratioImage,
    boolean maskByName)
    implements Serializable {
  public static final Relations NONE = new Relations(null, false, null, null, false, false);

  /** Whether it takes no part in training, since another volume stands for it. */
  public boolean follows() {
    return leader != null;
  }

  Relations asChannel(int number) {
    return new Relations(number, inAcquisition, leader, baseline, ratioImage, maskByName);
  }

  Relations ledBy(@Nullable Input first) {
    return new Relations(channel, true, first, baseline, ratioImage, maskByName);
  }

  Relations after(Input firstVisit) {
    return new Relations(channel, inAcquisition, leader, firstVisit, ratioImage, maskByName);
  }

  Relations withMaskByName() {
    return new Relations(channel, inAcquisition, leader, baseline, ratioImage, true);
  }

  /** Whether its result depends on more than its own files. */
  public boolean matter() {
    return !equals(NONE) && !equals(NONE.withMaskByName());
  }

  Relations asRatioImage() {
    return new Relations(channel, inAcquisition, leader, baseline, true, maskByName);
  }
}
