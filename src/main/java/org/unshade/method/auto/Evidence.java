package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.DISCOUNT;
import static org.unshade.method.auto.AutoConstants.SURROUNDINGS_MM;

import java.util.ArrayList;
import java.util.List;
import org.unshade.volume.Vectors;

/**
 * What a scan says about its field. For each stage it gives the data terms, with everything in them
 * estimated under the present field: the densities, the weights and the partial volume offset.
 */
final class Evidence {
  private final GradientEvidence slopes;
  private final SampleCells cells;
  private final StratifiedSamples samples;

  /** Each cell's sum of its chosen samples' flatness. */
  private final float[] flatAmounts;

  /**
   * From 0 to 1, how much flat tissue lies around each cell. There is little in the face, the neck
   * and the brainstem, which have a brightness of their own.
   */
  private final float[] support;

  private PartialVolumeOffset offset;
  private Typicality typicality;
  private double evenness;

  /**
   * @param corrected the samples less a rough field
   * @param field that field at the samples
   * @param texture of the corrected samples
   */
  Evidence(
      GradientEvidence slopes,
      LogSamples corrected,
      float[] field,
      LocalTexture texture,
      ChosenSamples chosen) {
    this.slopes = slopes;
    cells = slopes.cells();
    samples = StratifiedSamples.of(corrected, field, texture, chosen);
    flatAmounts = new float[cells.count()];
    for (int i = 0; i < chosen.count(); i++) {
      flatAmounts[cells.owners()[chosen.indices()[i]]] += samples.flatness()[i];
    }
    float[] allFlat = cells.sums(texture.flatness());
    support = cells.smooth(allFlat, SURROUNDINGS_MM);
    Vectors.scale(support, 1 / Math.max(Float.MIN_NORMAL, Vectors.highest(support)));
    offset = PartialVolumeOffset.of(cells, allFlat, cells.sums(corrected.weights()));
    typicality = Typicality.everywhere(cells.count());
  }

  Typicality typicality() {
    return typicality;
  }

  double evenness() {
    return evenness;
  }

  /** From 1 up: it divides the gradients' weight, and multiplies the concavity's deviation. */
  double discount() {
    return 1 + DISCOUNT * evenness;
  }

  /** What a stage estimates anew, beside the densities, the scatter and the offset. */
  enum Update {
    TYPICALITY_AND_EVENNESS,
    /** A fully supple field can make any scan look even, so its evenness is not measured. */
    TYPICALITY,
    NOTHING
  }

  /** The gradient terms alone, without the tissue that is now atypical. */
  List<WeightedTerm> gradientTerms(FieldFit fit) {
    update(Update.TYPICALITY_AND_EVENNESS, histograms(fit), fit);
    return slopes.terms(fit, typicality.weights());
  }

  List<WeightedTerm> allTerms(FieldFit fit, Update update) {
    StratumHistograms histograms = histograms(fit);
    update(update, histograms, fit);
    List<WeightedTerm> terms = new ArrayList<>();
    for (WeightedTerm term : slopes.terms(fit, typicality.weights())) {
      terms.add(term.scale(1 / discount()));
    }
    float[] values = fit.atCells(CosineBasis.VALUES);
    HistogramTerm term = new HistogramTerm(histograms, values);
    float[] confidence = Vectors.weighted(histogramWeights(), slopes.brightness());
    WeightedTerm levels =
        WeightedTerm.of(term, term.at(values), confidence, cells, slopes.size()).scale(evenness);
    terms.add(levels);
    offset = offset.learnt(levels);
    return terms;
  }

  private StratumHistograms histograms(FieldFit fit) {
    return StratumHistograms.of(samples, fit.atSamples(), offset.atCells(), histogramWeights());
  }

  /** From 0 to 1, how typical each cell is, times the flat tissue around it. */
  float[] histogramWeights() {
    return Vectors.weighted(support, typicality.weights());
  }

  private void update(Update update, StratumHistograms histograms, FieldFit fit) {
    if (update != Update.NOTHING) {
      typicality =
          typicality.updated(
              cells, histograms.offsetSums(), flatAmounts, support, fit.prior().spectrum());
    }
    if (update == Update.TYPICALITY_AND_EVENNESS) {
      evenness = typicality.evenness();
    }
  }
}
