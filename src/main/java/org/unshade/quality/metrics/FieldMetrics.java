package org.unshade.quality.metrics;

import org.unshade.stats.Moments;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Volume;

/** Metrics of a gain over a region, in percent. None depends on the gain's overall level. */
record FieldMetrics(Volume gain) {

  /** From the lowest to the highest gain, over the mean. */
  double range(Mask region) {
    float[] gains = gain.voxels();
    Moments moments = new Moments();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < gains.length; i++) {
      if (region.inside(i)) {
        moments.add(gains[i]);
        low = gains[i] < low ? gains[i] : low;
        high = gains[i] > high ? gains[i] : high;
      }
    }
    return 100 * (high - low) / moments.mean();
  }

  /** The standard deviation of the gain's logarithm. */
  double deviation(Mask region) {
    float[] gains = gain.voxels();
    Moments logs = new Moments();
    for (int i = 0; i < gains.length; i++) {
      if (region.inside(i) && gains[i] > 0) {
        logs.add(Math.log(gains[i]));
      }
    }
    return 100 * logs.deviation();
  }

  /** The RMS length of the three second derivatives along the axes, over the gain, per cm². */
  double roughness(Mask region) {
    Grid grid = gain.grid();
    double total = 0;
    for (int axis = 0; axis < 3; axis++) {
      total += meanSquareBend(region, axis) / Math.pow(grid.spacing(axis) / 10, 4);
    }
    return 100 * Math.sqrt(total);
  }

  private double meanSquareBend(Mask region, int axis) {
    float[] gains = gain.voxels();
    Moments squares = new Moments();
    Neighbours.along(
        gain.grid(),
        axis,
        (start, end, stride) -> {
          for (int i = start + stride; i < end - stride; i++) {
            if (region.inside(i)) {
              double bend = ((double) gains[i - stride] + gains[i + stride]) / gains[i] - 2;
              squares.add(bend * bend);
            }
          }
        });
    return squares.count() == 0 ? 0 : squares.mean();
  }

  /**
   * The coefficient of variation of this gain over the true one (Sled 1998, doi:10.1109/42.668698).
   */
  double ratioCv(float[] truth, Mask region) {
    Moments ratio = new Moments();
    for (int i = 0; i < truth.length; i++) {
      if (region.inside(i)) {
        ratio.add((double) gain.voxels()[i] / truth[i]);
      }
    }
    return ratio.cv();
  }

  /** The RMS error after the least-squares scaling to the truth (Zheng 2009), over its mean. */
  double rmse(float[] truth, Mask region) {
    float[] gains = gain.voxels();
    double gainSquares = 0;
    double products = 0;
    double truthSquares = 0;
    double truthSum = 0;
    for (int i = 0; i < truth.length; i++) {
      if (region.inside(i)) {
        gainSquares += (double) gains[i] * gains[i];
        products += (double) gains[i] * truth[i];
        truthSquares += (double) truth[i] * truth[i];
        truthSum += truth[i];
      }
    }
    double residual = Math.max(0, truthSquares - products * products / gainSquares);
    return 100 * Math.sqrt(residual * region.count()) / truthSum;
  }
}
