package org.unshade.standardize.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unshade.standardize.mapping.ModelFit;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.volume.Volume;

/**
 * The scale of the rule {@code levels}. The deeper tissue goes to its place, and a power brings the
 * other toward its own. Beyond that bend the map is a gain, so zero stays zero and a bright lesion
 * keeps its ratio to the brighter tissue.
 *
 * @param part that of most training scans. Every scan is measured as this part, so that none
 *     changes between two ways of measuring
 */
public record LevelScale(BodyPart part, double darker, double brighter, LevelSums training)
    implements TissueScale {

  @Override
  public Scaling scale(Volume corrected) {
    BrainSamples samples = BrainSamples.of(corrected);
    TissueLevels own = part.levels(samples);
    if (!own.found() || darker == brighter) {
      return byGainAlone(own);
    }
    ModelFit fit = fit(own);
    double gain = gain(own);
    double share = own.confidence() * part.shareOf(fit.exponent());
    List<String> warnings = new ArrayList<>(own.warnings());
    if (BodyPart.of(samples) != part) {
      warnings.add(
          part == BodyPart.BRAIN
              ? "the model's scans are of the brain, but no brain was found in it; check its place on the scale"
              : "it seems to be of the brain, but the model's scans are not; train a model for each body part");
    }
    if (part.shareOf(fit.exponent()) < part.shareOf(1) / 2 && own.confidence() == 1) {
      warnings.add(
          "its tissue contrast is too unlike the model's to be matched, so it was standardized by little more than a gain");
    }
    return new Scaling(
        map(own, gain, Math.pow(fit.exponent(), share)),
        Standardizer.linear(gain, 0),
        List.copyOf(warnings),
        fit);
  }

  /** Linear between corners that lie on the power's curve. */
  private Standardizer map(TissueLevels own, double gain, double power) {
    double deeper = own.deeper(training.meanTraits());
    double lowest = own.darker() * Math.exp(-part.overreach() * own.gap());
    double[] corners = {lowest, own.darker(), own.brighter()};
    return Standardizer.of(
        corners,
        Arrays.stream(corners).map(it -> gain * deeper * Math.pow(it / deeper, power)).toArray());
  }
}
