package org.unshade.quality.metrics;

import static org.unshade.quality.metrics.TissueValues.moments;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.method.FitDiagnostics;
import org.unshade.quality.Gains;
import org.unshade.quality.Metric;
import org.unshade.quality.Observation;
import org.unshade.quality.Remarks;
import org.unshade.quality.ScanMetrics;
import org.unshade.quality.Spot;
import org.unshade.quality.flags.Flags;
import org.unshade.stats.Moments;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Works out one scan's metrics on a lattice of its voxels. docs/report.md defines them, and gives
 * in full the papers that this package cites.
 */
public final class Measurement {
  private static final int MOST_POINTS = 400_000;

  /** For what changes only over centimetres. */
  private static final int COARSE_POINTS = 60_000;

  /** Tissue is brighter than this share of the scan's 98th percentile. */
  private static final double FAINT = 0.12;

  /** Nearly all of air's noise lies below this multiple of the scan's 10th percentile. */
  private static final double NOISE_REACH = 4;

  /** In millimetres of a human brain: about the thickness of its cortex. */
  private static final double NEIGHBOUR_DISTANCE = 2;

  private final Observation observation;
  private final Observation reference;
  private final Subsampling lattice;
  private final float[] before;
  private final float[] field;
  private final float[] after;
  private final Mask region;
  private final float @Nullable [] labels;
  private final Map<Metric, Double> metrics = new EnumMap<>(Metric.class);

  public static ScanMetrics of(Observation observation) {
    return of(observation, observation);
  }

  /**
   * Measures a field on the voxels and tissues of a reference, such as the {@link Consensus}.
   * Methods measured against one reference can be compared.
   */
  public static ScanMetrics of(Observation observation, Observation reference) {
    return new Measurement(observation, reference).metrics();
  }

  private Measurement(Observation observation, Observation reference) {
    this.observation = observation;
    this.reference = reference;
    lattice = Subsampling.atMost(observation.image().grid(), MOST_POINTS);
    before = lattice.pick(observation.image());
    field = observation.field().at(lattice.positions());
    after = before.clone();
    observation.field().removeFrom(after, field);
    region = lattice.pick(reference.foreground()).usableIn(new Volume(lattice.grid(), before));
    labels = observation.labels() == null ? null : lattice.pick(observation.labels());
  }

  private ScanMetrics metrics() {
    boolean labelled = labels != null && TissueSegmentation.areIn(labels);
    tissueMetrics(labels != null && labelled ? labels : segmentation());
    IntensitySample read = IntensitySample.dithered(inRegion(before));
    IntensitySample even = read.without(observation.field(), inRegion(field));
    DoubleUnaryOperator standardize = observation.standardize();
    IntensitySample written = standardize == null ? even : even.mapped(standardize);
    put(Metric.ENTROPY_BEFORE, read.entropy());
    put(Metric.ENTROPY_AFTER, even.entropy());
    put(Metric.MEDIAN_BEFORE, read.median());
    put(Metric.MEDIAN_AFTER, written.median());
    FieldMetrics gain =
        new FieldMetrics(
            new Volume(lattice.grid(), Gains.of(observation.field(), field, before, region)));
    put(Metric.FIELD_RANGE, gain.range(region.isEmpty() ? Mask.full(lattice.grid()) : region));
    put(Metric.FIELD_ROUGHNESS, gain.roughness(region));
    if (observation.trueField() != null) {
      errorMetrics(gain, lattice.pick(observation.trueField()));
    }
    if (labels != null && labelled) {
      misclassificationMetrics(labels);
    }
    IntensityTrend trend = IntensityTrend.within(new Volume(lattice.grid(), before), region);
    put(Metric.TREND_BEFORE, trend.of(before));
    put(Metric.TREND_AFTER, trend.of(after));
    Subsampling coarse = Subsampling.atMost(lattice.grid(), COARSE_POINTS);
    if (metrics.getOrDefault(Metric.TREND_AFTER, 0.0) > Flags.MOST_TREND) {
      Volume corrected = new Volume(lattice.grid(), Vectors.weighted(after, region.indicator()));
      put(Metric.GRADUAL_TREND, GradualTrend.of(new Volume(coarse.grid(), coarse.pick(corrected))));
    }
    Spot spot =
        shapeMetrics(new Volume(coarse.grid(), coarse.pick(gain.gain())), coarse.pick(region));
    foregroundMetrics();
    diagnosticMetrics();
    boolean brain =
        labels != null && labelled && TissueSegmentation.interlock(lattice.grid(), labels);
    return new ScanMetrics(
        metrics, labelled, read.curve(), written.curve(), new Remarks(brain, spot), Map.of());
  }

  /** Returns where the field follows anatomy, if it does. */
  private @Nullable Spot shapeMetrics(Volume gain, Mask foreground) {
    put(Metric.FIELD_DEVIATION, new FieldMetrics(gain).deviation(foreground));
    FieldAnatomy anatomy = new FieldAnatomy(gain, foreground);
    FieldAnatomy.Shape bump = anatomy.bump();
    FieldAnatomy.Shape fall = anatomy.fall();
    put(Metric.FIELD_BUMP, bump == null ? Double.NaN : bump.size());
    put(Metric.FIELD_FALL, fall == null ? Double.NaN : fall.size());
    FieldAnatomy.Shape flagged =
        Flags.isBump(metrics.getOrDefault(Metric.FIELD_BUMP, 0.0))
            ? bump
            : metrics.getOrDefault(Metric.FIELD_FALL, 0.0) > Flags.MOST_FALL ? fall : null;
    return flagged == null
        ? null
        : Spot.of(observation, gain.grid(), flagged.point(), foreground.centre(), anatomy.radius());
  }

  /**
   * Labels each point by its neighbours, never by itself. Classes that were cut from the very
   * values to be measured would hold neither noise nor partial volume, and so overstate what a
   * correction gains.
   */
  private float[] segmentation() {
    BiasField start = reference.field();
    float[] around =
        NeighbourMeans.at(
            observation.image(), lattice, region, NEIGHBOUR_DISTANCE * region.relativeSize());
    float[] own = before.clone();
    float[] bias = start.equals(observation.field()) ? field : start.at(lattice.positions());
    start.removeFrom(around, bias);
    start.removeFrom(own, bias);
    return TissueSegmentation.segment(new Volume(lattice.grid(), own), around, region);
  }

  /** A tissue's CV is 100 σ / μ (Ganzetti 2016, doi:10.3389/fninf.2016.00010). */
  private void tissueMetrics(float[] tissues) {
    Moments greyBefore = moments(before, tissues, TissueSegmentation.GREY);
    Moments greyAfter = moments(after, tissues, TissueSegmentation.GREY);
    Moments whiteBefore = moments(before, tissues, TissueSegmentation.WHITE);
    Moments whiteAfter = moments(after, tissues, TissueSegmentation.WHITE);
    put(Metric.CV_GREY_BEFORE, greyBefore.cv());
    put(Metric.CV_GREY_AFTER, greyAfter.cv());
    put(Metric.CV_WHITE_BEFORE, whiteBefore.cv());
    put(Metric.CV_WHITE_AFTER, whiteAfter.cv());
    DoubleUnaryOperator scale = observation.standardize();
    Moments whiteWritten =
        scale == null ? whiteAfter : moments(after, tissues, TissueSegmentation.WHITE, scale);
    put(Metric.MEAN_WHITE_BEFORE, whiteBefore.mean());
    put(Metric.MEAN_WHITE_AFTER, whiteWritten.mean());
    put(Metric.CJV_BEFORE, cjv(greyBefore, whiteBefore));
    put(Metric.CJV_AFTER, cjv(greyAfter, whiteAfter));
  }

  private void misclassificationMetrics(float[] tissues) {
    Misclassification read = Misclassification.of(before, tissues);
    Misclassification even = Misclassification.of(after, tissues);
    put(Metric.MISCLASSIFIED_GREY_BEFORE, read.grey());
    put(Metric.MISCLASSIFIED_GREY_AFTER, even.grey());
    put(Metric.MISCLASSIFIED_WHITE_BEFORE, read.white());
    put(Metric.MISCLASSIFIED_WHITE_AFTER, even.white());
    put(Metric.THRESHOLD_ERROR_BEFORE, read.atBestThreshold());
    put(Metric.THRESHOLD_ERROR_AFTER, even.atBestThreshold());
  }

  /**
   * The coefficient of joint variation, 100 (σ₁ + σ₂) / |μ₁ − μ₂| (Likar 2001; Ganzetti 2016,
   * doi:10.3389/fninf.2016.00010).
   */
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

  /** Scored on the labels, else where the true field is set if it has gaps, else the foreground. */
  private void errorMetrics(FieldMetrics gain, float[] truth) {
    Volume known = new Volume(lattice.grid(), truth);
    Mask scored = Mask.full(lattice.grid()).usableIn(known);
    Mask labelled = labels == null ? null : Mask.positive(new Volume(lattice.grid(), labels));
    if (labelled != null && !labelled.isEmpty()) {
      scored = scored.times(labelled);
    } else if (scored.count() == truth.length) {
      scored = region;
    }
    FieldMetrics none = new FieldMetrics(new Volume(lattice.grid(), Vectors.ones(truth.length)));
    double errorBefore = none.ratioCv(truth, scored);
    double errorAfter = gain.ratioCv(truth, scored);
    double contrast = labels == null ? Double.NaN : TissueValues.contrast(before, truth, labels);
    put(Metric.RATIO_CV_BEFORE, errorBefore);
    put(Metric.RATIO_CV_AFTER, errorAfter);
    put(Metric.CONTRAST_ERROR_BEFORE, errorBefore / contrast);
    put(Metric.CONTRAST_ERROR_AFTER, errorAfter / contrast);
    put(Metric.RMSE_BEFORE, none.rmse(truth, scored));
    put(Metric.RMSE_AFTER, gain.rmse(truth, scored));
  }

  /** These describe the method's own foreground, not the reference's. */
  private void foregroundMetrics() {
    Grid grid = observation.image().grid();
    double count = observation.foreground().count();
    put(Metric.FOREGROUND_ML, millilitres(count));
    put(Metric.FOREGROUND_SHARE, 100 * count / grid.count());
    double[] ends = Quantiles.of(before, Vectors.usable(before), 0.1, 0.98);
    double air = Math.min(NOISE_REACH * ends[0], FAINT * ends[1]);
    Mask own = lattice.pick(observation.foreground());
    int dark = 0;
    for (int i = 0; i < before.length; i++) {
      dark += own.inside(i) && before[i] < air ? 1 : 0;
    }
    put(Metric.FOREGROUND_DARK, 100.0 * dark / own.count());
    put(Metric.LOST_SLICES, LostSlices.count(observation.image(), FAINT * ends[1]));
  }

  private void diagnosticMetrics() {
    FitDiagnostics diagnostics = observation.diagnostics();
    put(Metric.FIELD_UNCERTAINTY, 100 * diagnostics.uncertainty());
    Mask lesions = diagnostics.lesions();
    if (!Double.isNaN(diagnostics.uncertainty())) {
      put(Metric.POSSIBLE_LESION_ML, lesions == null ? 0 : millilitres(lesions.count()));
    }
  }

  private double millilitres(double voxels) {
    Grid grid = observation.image().grid();
    return voxels * grid.dx() * grid.dy() * grid.dz() / 1000;
  }

  private void put(Metric metric, double value) {
    if (Double.isFinite(value)) {
      metrics.put(metric, ScanMetrics.rounded(value));
    }
  }
}
