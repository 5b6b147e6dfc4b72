package org.unshade.method.auto;

/**
 * Every constant that shapes the result of {@link AutoMethod}. Lengths are millimetres in a human
 * brain, and {@link Lengths} scales them to the object. Intensities are natural logarithms, so 0.01
 * is 1%.
 */
final class AutoConstants {
  private AutoConstants() {}

  // Lengths.
  /** Voxels are averaged to this size, which lowers the noise and is still thinner than cortex. */
  static final double SAMPLE_MM = 1.7;

  /** Texture is measured over the cortex's thickness, so that no mixed sample passes for pure. */
  static final double TEXTURE_MM = 2.6;

  /** Samples are pooled in cells of this size, within which no bias field bends much. */
  static final double CELL_MM = 7.5;

  /** A cell's surroundings: wider than a gyrus or a nucleus, and narrower than a lobe. */
  static final double SURROUNDINGS_MM = 25;

  /** Slabs and single slices get finer samples, to have enough of them, down to this share. */
  static final double FINEST_SHARE = 0.3;

  // Samples.
  /** The noise over a value beyond which the Rician floor cannot be told from the signal. */
  static final double NOISIEST = 0.7;

  /** Neighbours are averaged if they differ by less than two deviations of the noise. */
  static final double DENOISING_VARIANCES = 4;

  /** The local contrast that a neighbour outside the foreground counts as: that of a clear edge. */
  static final double EDGE_CONTRAST = 0.2;

  /**
   * A cell this much dimmer than the mean counts half, since ghosts and noise add to its signal.
   */
  static final double DIM_SHARE = 0.7;

  // The gradient term.
  /** The two samples of a pair share no voxel, and are still likely to share a tissue. */
  static final double PAIR_MM = 4;

  /** A pair's difference within one tissue, without noise. It is well under that of two tissues. */
  static final double PAIR_TOLERANCE = 0.02;

  /** Neighbouring cells err alike, so that about so many count as one. */
  static final double REDUNDANCY = 1.5;

  /** Anatomy scatters cells' slopes by about this much per millimetre. More is noise. */
  static final double MOST_SLOPE_SCATTER = 0.003;

  /**
   * The gradients' errors add up over distance, which the concavity penalty guards against. Where
   * histograms tie distant places together, the gradients' weight is divided by 1 plus this, and
   * the concavity's deviation is multiplied by it.
   */
  static final double DISCOUNT = 1.75;

  // The histogram term.
  /** The strata: so many equal shares of local contrast, times so many of roughness. */
  static final int STRATA_EACH_WAY = 5;

  /** A histogram is smoothed over about so many samples, so that chance makes no peak in it. */
  static final double SAMPLES_PER_BANDWIDTH = 200;

  /** A wider kernel would merge grey and white matter. */
  static final double MOST_BANDWIDTH = 0.05;

  /** A peak below this share of the highest is no common tissue, and attracts few samples. */
  static final double UNIFORM_DENSITY = 0.1;

  /**
   * The median local offset at which the histogram term counts half. Brains have 0.01 to 0.04, and
   * fat-suppressed abdomens, where no tissue is found everywhere, over 0.07.
   */
  static final double UNEVEN_OFFSET = 0.042;

  /** The prior deviation of the partial volume offset: a part of the step between two tissues. */
  static final double PARTIAL_VOLUME_OFFSET = 0.025;

  // Atypical tissue.
  /** Offsets and purity are averaged over about a gyrus, so that its layout cancels. */
  static final double GYRUS_MM = 6;

  /** The width over which a lesion fades, and that of the bone and scalp before any coil. */
  static final double RIM_MM = 10;

  /** No sample adds more to its cell's offset, so that a little fluid does not decide it. */
  static final double MOST_OFFSET = 0.4;

  /** An offset is atypical beyond this many times the median, amid the most flat tissue. */
  static final double ATYPICAL_MEDIANS = 1.4;

  /** A healthy tissue varies by about this much across the brain, so less is never atypical. */
  static final double ATYPICAL_OFFSET = 0.015;

  /** A stiff fit misses about this share of the prior's deviation, so less is not atypical. */
  static final double UNFITTED_SHARE = 0.25;

  // The prior.
  /** The cosines reach beyond the object, since they are level at their box's faces. */
  static final double MARGIN_MM = 50;

  /** The variance is level below this frequency, in radians per millimetre: one period per head. */
  static final double KNEE_FREQUENCY = 1 / 50.0;

  /** The logarithm of the variance at twice that frequency, at first: that of a head array. */
  static final double FIRST_LEVEL = -2.5;

  /** The power of the squared frequency by which the variance falls in typical scans. */
  static final double USUAL_DECAY = 3;

  /** The deviation of the Laplacian's slope, per cubed millimetre, over that of the spectrum. */
  static final double ROUGHNESS = 0.005;

  /** That slope's deviation at first, which is too small for the field to enter a lesion. */
  static final double FIRST_ROUGHNESS = 1e-4;

  /** The deviation of a negative ∇²f / f, per mm²: about the square of 7 T's wavenumber. */
  static final double CONCAVITY = 0.002;

  // The schedule.
  /** The least stages of refinement. Over them the first roughness fades to a thousandth. */
  static final int RELAXING_STAGES = 6;

  /** The fit ends when a stage moves the field by less than this, a tenth of its usual error. */
  static final double SETTLED = 0.003;

  /** A log field of this deviation spans a factor of 7, which can hide tissue from a threshold. */
  static final double STEEP_FIELD = 0.5;

  // Limits on the work. More would cost time and gain little.
  static final int MOST_SAMPLES = 2_200_000;
  static final int MOST_CHOSEN_SAMPLES = 250_000;
  static final int MOST_BASIS_FUNCTIONS = 400;
}
