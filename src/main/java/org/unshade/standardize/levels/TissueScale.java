package org.unshade.standardize.levels;

import java.io.Serializable;
import java.util.List;
import org.unshade.standardize.mapping.ModelFit;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.volume.Volume;

/**
 * Where a model puts a scan's two {@link TissueLevels}. If no two tissues were found in any of its
 * training scans, both places are one.
 */
public interface TissueScale extends Serializable {
  double darker();

  double brighter();

  LevelSums training();

  Scaling scale(Volume corrected);

  /** The gain that puts a scan's deeper tissue in its place. */
  default double gain(TissueLevels own) {
    ScanTraits kind = training().meanTraits();
    return (kind.deepTissueIsBrighter() ? brighter() : darker()) / own.deeper(kind);
  }

  /** For a scan in which two tissues were found. */
  default ModelFit fit(TissueLevels own) {
    return new ModelFit(
        100 * TissueLevels.distance(own.shape(), training().meanShape()),
        Math.log(brighter() / darker()) / own.gap(),
        own.traits().distance(training().meanTraits()));
  }

  /** For where the scan or the model has no two tissues. */
  default Scaling byGainAlone(TissueLevels own) {
    return Scaling.linear(
        gain(own),
        0,
        List.of(
            "no two tissues were found in "
                + (own.found() ? "the model's scans" : "it")
                + ", so it was standardized by a gain alone; for other objects than a head, train with masks and --landmarks tissue"));
  }
}
