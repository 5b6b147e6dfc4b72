package org.unshade.pipeline.scan;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.method.Correction;
import org.unshade.standardize.levels.TissueLevels;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.volume.Orientation;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/**
 * The bias field and the scale of a scan, for those related to it. It holds none of the full
 * volumes.
 *
 * @param correction on the upright grid
 * @param levels null unless a later visit needs them
 * @param samples null unless an overlapping station needs them
 */
record RelatedFit(
    String id,
    ImageHeader header,
    Orientation upright,
    Correction correction,
    @Nullable Scaling scaling,
    @Nullable TissueLevels levels,
    @Nullable StationSamples samples) {
  /** What the fitted scan is to the one that needs it. */
  enum Role {
    FIRST_VOLUME("the first volume of its acquisition"),
    FIRST_VISIT("its first visit"),
    STATION("the station that it overlaps");

    final String words;

    Role(String words) {
      this.words = words;
    }
  }

  /** The same bias field for another volume of the acquisition, resampled if that has moved. */
  Correction correctionFor(LoadedScan loaded, List<String> warnings) {
    ImageHeader other = loaded.stored().header();
    if (other.grid().equals(header.grid())
        && Arrays.equals(other.affine().entries(), header.affine().entries())) {
      return correction;
    }
    BiasField field = correction.field().turn(upright.inverse());
    Image whole =
        new Image(header, List.of(new Volume(field.grid(), field.at(Positions.of(field.grid())))));
    Volume placed =
        loaded
            .upright()
            .turn(Placement.onto(other, whole, true, "the bias field of " + id, warnings));
    return GivenField.correction(
        new BiasField(placed.grid(), placed, field.additive()), loaded.scan());
  }
}
