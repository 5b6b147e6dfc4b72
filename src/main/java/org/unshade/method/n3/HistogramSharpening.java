package org.unshade.method.n3;

import java.util.List;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;

/**
 * The step that N3 and N4 share. A field blurs the histogram of log intensities; undoing the blur
 * tells what each intensity probably was, and the difference is a noisy sample of the log gain.
 *
 * @param fwhm the full width at half maximum of the Gaussian blur, in log intensity
 * @param noise the Wiener filter's noise term
 */
public record HistogramSharpening(int bins, double fwhm, double noise) {
  private static final Setting<Integer> BINS =
      Setting.integer("bins", "200", 8, 10000, "Bins in the histogram of log intensities.");
  private static final Setting<Double> FWHM =
      Setting.number(
          "fwhm",
          "0.15",
          0.001,
          5,
          "Full width at half maximum of the blur that an iteration takes out of the histogram.");
  private static final Setting<Double> NOISE =
      Setting.number(
          "wiener-noise",
          "0.01",
          1e-6,
          100,
          "Noise term of the Wiener filter; larger sharpens less.");

  public static final List<Setting<?>> SETTINGS = List.of(BINS, FWHM, NOISE);

  /** A narrower range of log intensities is rounding, and holds no field. */
  private static final double NARROWEST = 1e-5;

  public static HistogramSharpening of(Settings settings) {
    return new HistogramSharpening(settings.get(BINS), settings.get(FWHM), settings.get(NOISE));
  }

  /**
   * Each log less the field, less the value that it is expected to have had; 0 where unweighted.
   */
  public float[] residuals(float[] logs, float[] field, float[] weights) {
    float[] values = new float[logs.length];
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        values[i] = logs[i] - field[i];
        low = values[i] < low ? values[i] : low;
        high = values[i] > high ? values[i] : high;
      }
    }
    if (high - low < NARROWEST) {
      return new float[logs.length];
    }
    double width = ((double) high - low) / (bins - 1);
    double perUnit = 1 / width;
    double[] expected = expectedBins(histogram(values, weights, low, perUnit), fwhm * perUnit);
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        double place = (values[i] - low) * perUnit;
        int bin = Math.min(bins - 2, (int) place);
        double was = expected[bin] + (place - bin) * (expected[bin + 1] - expected[bin]);
        values[i] = (float) ((place - was) * width);
      }
    }
    return values;
  }

  /** Shares each value between the two nearest bins, and pads with zeros against wrapping. */
  private double[] histogram(float[] values, float[] weights, float low, double perUnit) {
    double[] counts = new double[4 * Integer.highestOneBit(bins - 1)];
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        double place = (values[i] - low) * perUnit;
        int bin = Math.min(bins - 2, (int) place);
        counts[bin] += weights[i] * (bin + 1 - place);
        counts[bin + 1] += weights[i] * (place - bin);
      }
    }
    return counts;
  }

  /** For each observed bin, the mean true bin under the deconvolved histogram. */
  private double[] expectedBins(double[] counts, double fwhmInBins) {
    int length = counts.length;
    double[] blur = blurSpectrum(length, fwhmInBins);
    double[] wiener = new double[length];
    for (int i = 0; i < length; i++) {
      wiener[i] = blur[i] / (blur[i] * blur[i] + noise);
    }
    double[] sharp = filter(counts, wiener);
    double[] moments = new double[length];
    for (int i = 0; i < length; i++) {
      sharp[i] = Math.max(0, sharp[i]);
      // The later half of the padding lies before the first bin.
      moments[i] = sharp[i] * (i < (length + bins) / 2 ? i : i - length);
    }
    double[] density = filter(sharp, blur);
    double[] expected = filter(moments, blur);
    for (int bin = 0; bin < bins; bin++) {
      expected[bin] = density[bin] > 1e-12 ? expected[bin] / density[bin] : bin;
    }
    return expected;
  }

  /** The spectrum of a Gaussian density, which is real since the Gaussian is even. */
  private static double[] blurSpectrum(int length, double fwhmInBins) {
    double sigma = fwhmInBins / Math.sqrt(8 * Math.log(2));
    double[][] signal = new double[2][length];
    for (int i = 0; i < length; i++) {
      double z = Math.min(i, length - i) / sigma;
      signal[0][i] = Math.exp(-0.5 * z * z) / (sigma * Math.sqrt(2 * Math.PI));
    }
    transform(signal, TransformType.FORWARD);
    return signal[0];
  }

  private static double[] filter(double[] values, double[] spectrum) {
    double[][] signal = {values.clone(), new double[values.length]};
    transform(signal, TransformType.FORWARD);
    for (int i = 0; i < spectrum.length; i++) {
      signal[0][i] *= spectrum[i];
      signal[1][i] *= spectrum[i];
    }
    transform(signal, TransformType.INVERSE);
    return signal[0];
  }

  private static void transform(double[][] signal, TransformType direction) {
    FastFourierTransformer.transformInPlace(signal, DftNormalization.STANDARD, direction);
  }
}
