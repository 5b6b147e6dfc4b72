package org.unshade.method.auto;

/**
 * Every constant that shapes the result of {@link AutoMethod}. Lengths are millimetres in a human
 * brain, and are scaled to the object's size. Intensities are natural logarithms, so 0.01 is 1%.
 */
final class AutoConstants {
  private AutoConstants() {}

  // Samples and cells. A single slice needs finer ones to have enough of them.
  static final double SAMPLE_MM = 1.7;
  static final double CELL_MM = 7.5;
  static final double PLANAR_SAMPLE_MM = 0.5;
  static final double PLANAR_CELL_MM = 3.5;

  /** The noise over a value beyond which the Rician floor cannot be told from the signal. */
  static final double NOISIEST = 0.7;

  /** Denoising fades beyond a squared difference of so many noise variances. */
  static final double DENOISING_VARIANCES = 4;

  // Texture.
  /** The deviation of the Gaussian that takes local means; at least this, and this many samples. */
  static final double TEXTURE_MM = 1.5;

  static final double TEXTURE_SAMPLES = 0.8;

  /** The local contrast that a neighbour outside the foreground counts as. */
  static final double EDGE_CONTRAST = 0.4;

  /** The share of the samples whose flatness is above a half. */
  static final double FLAT_SHARE = 0.25;

  // The gradient term.
  static final double PAIR_MM = 4;

  /** A pair's difference within one tissue, without noise. */
  static final double PAIR_TOLERANCE = 0.04;

  /** Neighbouring cells err alike, so that about so many count as one: at the start, and later. */
  static final double START_REDUNDANCY = 2.5;

  static final double GRADIENT_REDUNDANCY = 10;

  /** A cell's weight is a half at this share of the typical information. */
  static final double GRADIENT_HALF_WEIGHT = 0.3;

  // The histogram term.
  /** The strata: so many equal shares of local contrast, times so many of roughness. */
  static final int STRATA_EACH_WAY = 5;

  /** The least deviation by which a histogram is smoothed. */
  static final double LEAST_BANDWIDTH = 0.005;

  /** A sparse histogram is smoothed over about so many samples, up to a bandwidth. */
  static final double SAMPLES_PER_BANDWIDTH = 125;

  static final double MOST_BANDWIDTH = 0.05;

  /** The density of outliers, as a share of a histogram's highest. */
  static final double OUTLIER_DENSITY = 0.12;

  /** Neighbourhood support: flat tissue is averaged over so many cells, and raised to a power. */
  static final double SUPPORT_CELLS = 2.5;

  static final double SUPPORT_POWER = 0.75;

  /** A cell's weight halves where its squared residual is this many times the usual. */
  static final double OUTLYING_CELL = 4;

  /** As for the gradient term. */
  static final double HISTOGRAM_HALF_WEIGHT = 1;

  static final double HISTOGRAM_REDUNDANCY = 2.5;

  /** A cell's purity is averaged over so many cells, and its effect is measured within so many. */
  static final double PURITY_CELLS = 0.7;

  static final double PURITY_DETAIL_CELLS = 2.5;

  /** The prior deviation of that effect. */
  static final double USUAL_PURITY_OFFSET = 0.05;

  /** The least scatter between cells. */
  static final double LEAST_SCATTER = 0.001;

  // The prior.
  /** The cosines reach beyond the object, since they are level at their box's faces. */
  static final double MARGIN_MM = 40;

  static final double SHORTEST_WAVE_MM = 44;

  /** The variance is level below this frequency, in radians per millimetre. */
  static final double KNEE_FREQUENCY = 1 / 60.0;

  /** The logarithm of the variance at twice that frequency: at first, and at least. */
  static final double FIRST_LEVEL = -3;

  static final double LEAST_LEVEL = -25;

  /**
   * The power of the squared frequency by which the variance usually falls, and twice its prior
   * precision.
   */
  static final double USUAL_DECAY = 3.3;

  static final double DECAY_HOLD = 25;

  // Possible lesions.
  static final double LEAST_RADIUS_MM = 12;
  static final double MOST_RADIUS_MM = 45;

  /** The width over which a lesion fades, and that of the margin that is left out with it. */
  static final double LESION_EDGE_MM = 10;

  static final double LESION_MARGIN_MM = 12;

  /** The width of the tissue around a lesion that shows what the bias field does there. */
  static final double SURROUND_MM = 20;

  /** A sample further than this from its stratum's mode is another tissue, such as fluid. */
  static final double LEVEL_RANGE = 0.5;

  /**
   * A lesion's least step in level, and its least step over the standard error, times its evenness.
   */
  static final double LEAST_STEP = 0.05;

  static final double LEAST_SCORE = 15;

  /** Evenness counts up to this ratio of the flatness within to that around. */
  static final double MOST_EVENNESS = 2;

  /** A cell beside a lesion joins it with this share of its step and of its flatness. */
  static final double JOINING_SHARE = 0.6;

  /** The most of the cells' weight that lesions may take, so that enough is left to fit. */
  static final double MOST_LESION_SHARE = 0.4;

  // The schedule.
  /** The iterations in a stage, which share one matrix and one prior. */
  static final int START_STEPS = 3;

  static final int STEPS = 4;
  static final int MOST_START_STAGES = 5;

  /** Reweighted steps fall short, as they take each sample's tissue for certain. */
  static final double OVER_RELAXATION = 1.5;

  /** A stage that moves the field by less than this ends the start. */
  static final double START_SETTLED = 0.012;

  /**
   * The fit ends when two stages running move the field by under 0.05% plus this share of the
   * scatter, or of the field's own deviation if that is less.
   */
  static final double SETTLED_SHARE = 0.15;

  /**
   * Beyond this deviation of the log field, the foreground is found again on the corrected scan.
   */
  static final double STEEP_FIELD = 0.5;

  // Limits on the work. More would cost time and gain nothing.
  static final int MOST_SAMPLES = 2_200_000;
  static final int MOST_HISTOGRAM_SAMPLES = 120_000;
  static final int MOST_PAIRS = 40_000;
  static final int LESION_CANDIDATES = 12;
  static final int MOST_WAVES = 500;
  static final int FEWEST_WAVES = 60;
  static final int VOXELS_PER_WAVE = 25;
}
