package org.unshade.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A maze of sheets that serve as sulci: where a sum of random waves of one length is zero. */
final class Folds {
  private static final int SIDE = 32;
  private static final int LAST = SIDE - 1;
  private static final double CELL_MM = 4;
  private static final double WAVES_A_SIDE = 4.2;
  private static final int WAVES = 20;

  /** Signed millimetres to the nearest sheet, on a tile that repeats. */
  private final float[] distances = new float[SIDE * SIDE * SIDE];

  Folds(SplittableRandom random) {
    double[] sum = new double[distances.length];
    for (int wave = 0; wave < WAVES; wave++) {
      addWave(sum, random);
    }
    for (int i = 0; i < sum.length; i++) {
      int x = i % SIDE;
      int y = i / SIDE % SIDE;
      int z = i / SIDE / SIDE;
      double dx = sum[index(x + 1, y, z)] - sum[index(x - 1, y, z)];
      double dy = sum[index(x, y + 1, z)] - sum[index(x, y - 1, z)];
      double dz = sum[index(x, y, z + 1)] - sum[index(x, y, z - 1)];
      distances[i] = (float) (2 * CELL_MM * sum[i] / Math.sqrt(dx * dx + dy * dy + dz * dz + 6));
    }
  }

  private static void addWave(double[] sum, SplittableRandom random) {
    double height = random.nextDouble(-1, 1);
    double turn = random.nextDouble(2 * Math.PI);
    double ring = Math.sqrt(1 - height * height);
    int kx = (int) Math.round(WAVES_A_SIDE * ring * Math.cos(turn));
    int ky = (int) Math.round(WAVES_A_SIDE * ring * Math.sin(turn));
    int kz = (int) Math.round(WAVES_A_SIDE * height);
    double phase = random.nextDouble(2 * Math.PI);
    double[] cosine = new double[SIDE];
    Arrays.setAll(cosine, step -> StrictMath.cos(2 * Math.PI * step / SIDE + phase));
    for (int i = 0; i < sum.length; i++) {
      sum[i] += cosine[(kx * i + ky * (i / SIDE) + kz * (i / SIDE / SIDE)) & LAST];
    }
  }

  /** Millimetres to the nearest sheet. */
  double distance(double x, double y, double z) {
    int i = (int) Math.floor(x / CELL_MM);
    int j = (int) Math.floor(y / CELL_MM);
    int k = (int) Math.floor(z / CELL_MM);
    double u = x / CELL_MM - i;
    double v = y / CELL_MM - j;
    double below = blend(row(i, j, k, u), row(i, j + 1, k, u), v);
    double above = blend(row(i, j, k + 1, u), row(i, j + 1, k + 1, u), v);
    return Math.abs(blend(below, above, z / CELL_MM - k));
  }

  private double row(int i, int j, int k, double share) {
    return blend(distances[index(i, j, k)], distances[index(i + 1, j, k)], share);
  }

  private static double blend(double from, double to, double share) {
    return from + share * (to - from);
  }

  private static int index(int x, int y, int z) {
    return (x & LAST) + SIDE * ((y & LAST) + SIDE * (z & LAST));
  }
}
