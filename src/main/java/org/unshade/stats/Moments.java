package org.unshade.stats;

import org.unshade.volume.Mask;

/** The mean and the standard deviation of the values added; NaN while there are none. */
public final class Moments {
  private int count;
  private double origin;
  private double sum;
  private double squares;

  /** Of the values at a mask's voxels. */
  public static Moments over(Mask region, float[] values) {
    Moments moments = new Moments();
    for (int i = 0; i < values.length; i++) {
      if (region.inside(i)) {
        moments.add(values[i]);
      }
    }
    return moments;
  }

  public void add(double value) {
    origin = count++ == 0 ? value : origin;
    sum += value - origin;
    squares += (value - origin) * (value - origin);
  }

  public int count() {
    return count;
  }

  public double mean() {
    return origin + sum / count;
  }

  public double deviation() {
    return Math.sqrt(Math.max(0, squares / count - sum / count * (sum / count)));
  }

  /** The coefficient of variation, in percent. */
  public double cv() {
    return 100 * deviation() / Math.abs(mean());
  }
}
