package org.unshade.dataset.input;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How an input stands to its file and to other inputs.
 *
 * @param channel the one volume of its file that it is; null for the whole file
 * @param inAcquisition whether its ratios to other volumes must be kept
 * @param leader the volume of its acquisition whose field and gain it takes; null in that one
 * @param addend the fat image of a water image that leads, or the reverse; their sum is fitted
 * @param baseline its subject's first visit, whose scale it takes; null in that one
 * @param station the station that it overlaps, and whose level it takes there; null in the first
 * @param ratioImage whether it is a ratio of images, in which the bias field has cancelled
 * @param maps which of its volumes are quantitative, and keep their values
 * @param maskByName whether its mask is a segmentation that --mask-dir found, which may be a
 *     lesion's
 */
public record Relations(
    @Nullable Integer channel,
    boolean inAcquisition,
    @Nullable Input leader,
    @Nullable Input addend,
    @Nullable Input baseline,
    @Nullable Input station,
    boolean ratioImage,
    MapFrames maps,
    boolean maskByName)
    implements Serializable {
  public static final Relations NONE =
      new Relations(null, false, null, null, null, null, false, MapFrames.NONE, false);

  public boolean follows() {
    return leader != null;
  }

  /** False where another volume stands for it in training and in the model, and for a map. */
  public boolean needsScale() {
    return !follows() && !maps.all();
  }

  /** Whether its result depends on more than its own files. */
  public boolean matter() {
    return !equals(NONE) && !equals(NONE.withMaskByName());
  }

  Relations asChannel(int number) {
    return new Relations(
        number, inAcquisition, leader, addend, baseline, station, ratioImage, maps, maskByName);
  }

  public Relations ledBy(Input first) {
    return new Relations(
        channel, true, first, addend, baseline, station, ratioImage, maps, maskByName);
  }

  public Relations leading(@Nullable Input summed) {
    return new Relations(
        channel, true, leader, summed, baseline, station, ratioImage, maps, maskByName);
  }

  public Relations after(Input firstVisit) {
    return new Relations(
        channel, inAcquisition, leader, addend, firstVisit, station, ratioImage, maps, maskByName);
  }

  public Relations beside(@Nullable Input overlapped) {
    return new Relations(
        channel, true, leader, addend, baseline, overlapped, ratioImage, maps, maskByName);
  }

  public Relations asRatioImage() {
    return new Relations(
        channel, inAcquisition, leader, addend, baseline, station, true, maps, maskByName);
  }

  public Relations with(MapFrames kept) {
    return new Relations(
        channel, inAcquisition, leader, addend, baseline, station, ratioImage, kept, maskByName);
  }

  public Relations withMaskByName() {
    return new Relations(
        channel, inAcquisition, leader, addend, baseline, station, ratioImage, maps, true);
  }
}
