package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.DIM_SHARE;

import java.util.List;
import org.unshade.volume.Vectors;

/**
 * The gradient terms along all axes, which need no earlier estimate of the field.
 *
 * @param brightness near 1 in bright cells, and near 0 in those much dimmer than the mean
 * @param size the object's size over a human brain's
 */
record GradientEvidence(
    List<GradientTerm> axes, SampleCells cells, float[] brightness, double size) {

  /** The corrected samples are the samples less as much of the field as is known. */
  static GradientEvidence of(
      LogSamples samples,
      LogSamples corrected,
      LocalTexture texture,
      ChosenSamples chosen,
      SampleCells cells,
      Lengths lengths) {
    float[] sums = cells.sums(Vectors.weighted(corrected.logs(), texture.flatness()));
    float[] amounts = cells.sums(texture.flatness());
    double half = Vectors.sum(sums) / Vectors.sum(amounts) + Math.log(DIM_SHARE);
    float[] brightness = new float[sums.length];
    for (int cell = 0; cell < sums.length; cell++) {
      if (amounts[cell] > 0) {
        brightness[cell] = (float) (1 / (1 + Math.exp(4 * (half - sums[cell] / amounts[cell]))));
      }
    }
    return new GradientEvidence(
        GradientTerm.alongEachAxis(samples, texture, chosen, lengths),
        cells,
        brightness,
        lengths.size());
  }

  /** The terms under the present field, with a further weight for each cell. */
  List<WeightedTerm> terms(FieldFit fit, float[] typicality) {
    float[] confidence = Vectors.weighted(brightness, typicality);
    return axes.stream()
        .map(it -> WeightedTerm.of(it, it.at(fit.atCells(it.axis())), confidence, cells, size))
        .toList();
  }
}
