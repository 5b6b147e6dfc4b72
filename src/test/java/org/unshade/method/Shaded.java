package org.unshade.method;

import java.util.Arrays;
import java.util.Random;
import org.unshade.field.FieldChange;
import org.unshade.settings.Settings;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.Cohorts;
import org.unshade.standardize.ContrastModel;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/** A ball, or a disc, of three tissues in boxes, under a known field and with noise. */
public record Shaded(Volume image, Mask mask, Volume labels, float[] logGain) {
  public static final Grid BALL = new Grid(64, 64, 64, 2.8, 2.8, 2.8);
  public static final Grid DISC = new Grid(180, 180, 1, 1, 1, 1);

  private static final double[] LEVELS = {0, 40, 100, 150};
  private static final double BOXES_PER_RADIUS = 3.1;

  /** A log gain over coordinates that run from -1 to 1. */
  public interface Shape {
    Shape CUBIC = (x, y, z) -> 0.15 * x - 0.2 * y * y + 0.1 * x * z + 0.1 * x * x * y;

    /** A bright centre and a dark pocket, as at 7 T. */
    Shape POCKETS =
        (x, y, z) ->
            0.3 * Math.exp(-3 * (x * x + y * y + z * z))
                - 0.25 * Math.exp(-10 * (Math.pow(x - 0.5, 2) + Math.pow(y - 0.2, 2) + z * z));

    double at(double x, double y, double z);
  }

  /** The noise is a share of the brightest tissue. */
  public static Shaded of(Grid grid, Shape shape, double noise) {
    Random random = new Random(1);
    int[] boxes = random.ints(512, 1, 5).map(tissue -> Math.min(3, tissue)).toArray();
    float[] voxels = new float[grid.count()];
    float[] labels = new float[voxels.length];
    float[] logGain = new float[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      double x = coordinate(grid, 0, i);
      double y = coordinate(grid, 1, i);
      double z = coordinate(grid, 2, i);
      int tissue = x * x + y * y + z * z < 1 ? boxes[box(x) + 8 * box(y) + 64 * box(z)] : 0;
      labels[i] = tissue;
      logGain[i] = (float) shape.at(x, y, z);
      double signal = LEVELS[tissue] * Math.exp(logGain[i]);
      voxels[i] = (float) Math.abs(signal + noise * LEVELS[3] * random.nextGaussian());
    }
    Volume tissues = new Volume(grid, labels);
    return new Shaded(new Volume(grid, voxels), Mask.marked(tissues), tissues, logGain);
  }

  /** Settings from texts such as {@code degree=2}. */
  public static Settings settings(String... entries) {
    Settings settings = Settings.DEFAULTS;
    for (String entry : entries) {
      int sign = entry.indexOf('=');
      settings = settings.with(entry.substring(0, sign), entry.substring(sign + 1));
    }
    return settings;
  }

  /** The image as the root sum of squares of coils, each with complex noise of one deviation. */
  public Volume withNoiseOfCoils(int coils, double deviation) {
    Random random = new Random(4);
    float[] voxels = new float[logGain.length];
    for (int i = 0; i < voxels.length; i++) {
      double squares = 0;
      for (int part = 0; part < 2 * coils; part++) {
        squares +=
            Math.pow((part == 0 ? image.voxels()[i] : 0) + deviation * random.nextGaussian(), 2);
      }
      voxels[i] = (float) Math.sqrt(squares);
    }
    return new Volume(image.grid(), voxels);
  }

  public Scan scan() {
    return Scan.of(image, mask);
  }

  /** The estimate's coefficient of variation from the truth over the mask, in percent. */
  public double error(Method method, String... settings) {
    return error(method.estimate(scan(), settings(settings)));
  }

  public double error(Estimate estimate) {
    return error(estimate.surface().at(Positions.of(image.grid())));
  }

  public double uncorrectedError() {
    return error(new float[logGain.length]);
  }

  /** The error where every other slab of the image is spoilt, but has the given weight of 255. */
  public double errorWithSpoiltSlabs(Method method, int weight) {
    Grid grid = image.grid();
    float[] voxels = image.voxels().clone();
    byte[] levels = new byte[voxels.length];
    Arrays.fill(levels, Mask.FULL);
    for (int i = 0; i < voxels.length; i++) {
      if (i / grid.nx() % grid.ny() / 18 % 2 == 1) {
        voxels[i] *= (float) Math.exp(-0.15 * coordinate(grid, 0, i));
        levels[i] = (byte) weight;
      }
    }
    ContrastModel model = method.needsModel() ? model() : null;
    Scan scan = new Scan(new Volume(grid, voxels), mask, new Mask(grid, levels), null, model, 2);
    return error(method.estimate(scan, Settings.DEFAULTS));
  }

  /** Trained on this image without its field. */
  public ContrastModel model() {
    float[] voxels = new float[logGain.length];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (float) (image.voxels()[i] * Math.exp(-logGain[i]));
    }
    Volume unshaded = new Volume(image.grid(), voxels);
    return CohortModel.of(CohortStatistics.of(Cohorts.DEFAULT, "", "", unshaded, mask, true))
        .contrast("");
  }

  private double error(float[] estimate) {
    float[] weights = new float[estimate.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = mask.weight(i);
    }
    return 100 * FieldChange.between(logGain, estimate, weights);
  }

  private static double coordinate(Grid grid, int axis, int index) {
    int place = index / grid.stride(axis) % grid.size(axis);
    return (2 * place + 1.0) / grid.size(axis) - 1;
  }

  private static int box(double coordinate) {
    return (int) (coordinate * BOXES_PER_RADIUS + 4.3);
  }
}
