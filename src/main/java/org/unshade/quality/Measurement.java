package org.unshade.quality;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unshade.field.Field;
import org.unshade.intensity.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** Works out one scan's figures on a lattice of its voxels. docs/report.md defines them. */
final class Measurement {
  private static final int MOST_POINTS = 400_000;
  private static final MathContext DIGITS = new MathContext(5);

  /** Tissue is brighter than this share of the scan's 98th percentile. */
  private static final double FAINT = 0.12;

  /** Nearly all of air's noise lies below this multiple of the scan's 10th percentile. */
  private static final double NOISE_REACH = 4;

  private final Observation observation;
  private final Observation reference;
  private final Lattice lattice;
  private final float[] before;
  private final float[] field;
  private final float[] after;
  private final Mask region;
  private final float @Nullable [] labels;
  private final Map<Figure, Double> figures = new EnumMap<>(Figure.class);

  Measurement(Observation observation, Observation reference) {
    this.observation = observation;
    this.reference = reference;
    lattice = new Lattice(observation.image().grid(), MOST_POINTS);
    before = lattice.pick(observation.image());
    field = observation.field().at(lattice.positions());
    after = corrected(observation.field(), field);
    region = lattice.pick(reference.foreground()).usableIn(new Volume(lattice.grid(), before));
    labels = observation.labels() == null ? null : lattice.pick(observation.labels());
  }

  Measures measures() {
    boolean labelled = labels != null && Tissues.areIn(labels);
    tissueFigures(labels != null && labelled ? labels : segmentation());
    Intensities read = Intensities.dithered(inRegion(before));
    Intensities even = read.without(observation.field(), inRegion(field));
    DoubleUnaryOperator standardize = observation.standardize();
    Intensities written = standardize == null ? even : even.mapped(standardize);
    put(Figure.ENTROPY_BEFORE, read.entropy());
    put(Figure.ENTROPY_AFTER, even.entropy());
    put(Figure.MEDIAN_BEFORE, read.median());
    put(Figure.MEDIAN_AFTER, written.median());
    FieldFigures gain = new FieldFigures(gains());
    put(Figure.FIELD_RANGE, gain.range(region));
    put(Figure.FIELD_ROUGHNESS, gain.roughness(region));
    if (observation.trueField() != null) {
      errorFigures(gain, lattice.pick(observation.trueField()));
    }
    foregroundFigures();
    return new Measures(figures, labelled, read.curve(), written.curve());
  }

  private float[] corrected(Field kind, float[] values) {
    float[] corrected = before.clone();
    kind.removeFrom(corrected, values);
    return corrected;
  }

  private float[] segmentation() {
    Field start = reference.field();
    float[] even = corrected(start, start.at(lattice.positions()));
    return Tissues.segment(new Volume(lattice.grid(), even), region);
  }

  private void tissueFigures(float[] tissues) {
    Moments greyBefore = moments(before, tissues, Tissues.GREY);
    Moments greyAfter = moments(after, tissues, Tissues.GREY);
    Moments whiteBefore = moments(before, tissues, Tissues.WHITE);
    Moments whiteAfter = moments(after, tissues, Tissues.WHITE);
    put(Figure.CV_GREY_BEFORE, greyBefore.cv());
    put(Figure.CV_GREY_AFTER, greyAfter.cv());
    put(Figure.CV_WHITE_BEFORE, whiteBefore.cv());
    put(Figure.CV_WHITE_AFTER, whiteAfter.cv());
    DoubleUnaryOperator scale = observation.standardize();
    Moments whiteWritten =
        scale == null ? whiteAfter : moments(after, tissues, Tissues.WHITE, scale);
    put(Figure.MEAN_WHITE_BEFORE, whiteBefore.mean());
    put(Figure.MEAN_WHITE_AFTER, whiteWritten.mean());
    put(Figure.CJV_BEFORE, cjv(greyBefore, whiteBefore));
    put(Figure.CJV_AFTER, cjv(greyAfter, whiteAfter));
  }

  private static Moments moments(float[] values, float[] tissues, int tissue) {
    return moments(values, tissues, tissue, DoubleUnaryOperator.identity());
  }

  private static Moments moments(
      float[] values, float[] tissues, int tissue, DoubleUnaryOperator scale) {
    Moments moments = new Moments();
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(tissues[i] - tissue) < 0.5f && Float.isFinite(values[i])) {
        moments.add(scale.applyAsDouble(values[i]));
      }
    }
    return moments;
  }

  private static double cjv(Moments one, Moments other) {
    return 100 * (one.deviation() + other.deviation()) / Math.abs(one.mean() - other.mean());
  }

  private float[] inRegion(float[] all) {
    float[] values = new float[region.count()];
    for (int i = 0, n = 0; i < all.length; i++) {
      if (region.inside(i)) {
        values[n++] = all[i];
      }
    }
    return values;
  }

  /** An additive field counts as the gain that it amounts to at the mean intensity. */
  private Volume gains() {
    if (!observation.field().additive()) {
      return new Volume(lattice.grid(), field);
    }
    Moments level = new Moments();
    for (int i = 0; i < before.length; i++) {
      if (region.inside(i)) {
        level.add(before[i]);
      }
    }
    float[] gains = new float[field.length];
    for (int i = 0; i < gains.length; i++) {
      gains[i] = (float) (1 + field[i] / level.mean());
    }
    return new Volume(lattice.grid(), gains);
  }

  /** Scored on the labels, else where the true field is set if it has gaps, else the foreground. */
  private void errorFigures(FieldFigures gain, float[] truth) {
    Volume known = new Volume(lattice.grid(), truth);
    Mask scored = Mask.full(lattice.grid()).usableIn(known);
    Mask labelled = labels == null ? null : Mask.positive(new Volume(lattice.grid(), labels));
    if (labelled != null && labelled.count() > 0) {
      scored = scored.times(labelled);
    } else if (scored.count() == truth.length) {
      scored = region;
    }
    FieldFigures none = new FieldFigures(new Volume(lattice.grid(), Vectors.ones(truth.length)));
    put(Figure.RATIO_CV_BEFORE, none.ratioCv(truth, scored));
    put(Figure.RATIO_CV_AFTER, gain.ratioCv(truth, scored));
    put(Figure.RMSE_BEFORE, none.rmse(truth, scored));
    put(Figure.RMSE_AFTER, gain.rmse(truth, scored));
  }

  /** These describe the method's own foreground, not the reference's. */
  private void foregroundFigures() {
    Grid grid = observation.image().grid();
    double count = observation.foreground().count();
    put(Figure.FOREGROUND_ML, count * grid.dx() * grid.dy() * grid.dz() / 1000);
    put(Figure.FOREGROUND_SHARE, 100 * count / grid.count());
    double[] ends = Quantiles.of(before, Vectors.usable(before), 0.1, 0.98);
    double air = Math.min(NOISE_REACH * ends[0], FAINT * ends[1]);
    Mask own = lattice.pick(observation.foreground());
    int dark = 0;
    for (int i = 0; i < before.length; i++) {
      dark += own.inside(i) && before[i] < air ? 1 : 0;
    }
    put(Figure.FOREGROUND_DARK, 100.0 * dark / own.count());
    put(Figure.LOST_SLICES, LostSlices.count(observation.image(), FAINT * ends[1]));
  }

  private void put(Figure figure, double value) {
    if (Double.isFinite(value)) {
      figures.put(figure, BigDecimal.valueOf(value).round(DIGITS).doubleValue());
    }
  }
}
