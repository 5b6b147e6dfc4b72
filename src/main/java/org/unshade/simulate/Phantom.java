package org.unshade.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * A simulated scan of a head, upright, with all that is true of it.
 *
 * @param image the tissues' signal times the field, with Rician noise
 * @param brain the voxels that have a label
 * @param labels what fills most of each voxel: 1 CSF, 2 grey matter, 3 white matter, 4 lesion, else
 *     0
 */
public record Phantom(Volume image, Mask brain, Volume labels, Volume field) {
  private static final double[] VIEW_MM = {172, 208, 172};

  /** Larger voxels would miss the folds, so they are averaged over eight points. */
  private static final double LARGEST_POINT_MM = 2.2;

  /** The seed decides the anatomy, the field's shape and the noise, whatever the protocol. */
  public static Phantom of(long seed, Protocol protocol) {
    SplittableRandom random = new SplittableRandom(seed);
    Grid grid = grid(protocol);
    Volume image = new Volume(grid, new float[grid.count()]);
    Volume labels = new Volume(grid, new float[grid.count()]);
    paint(new Head(random.split()), protocol, image, labels);
    Mask brain = Mask.positive(labels);
    float[] logGain =
        protocol.coils() > 0
            ? CoilArray.logGain(grid, protocol.coils(), random.split())
            : RandomField.logGain(grid, random.split());
    Volume field = spanning(logGain, brain, protocol.fieldStrength());
    SplittableRandom noise = random.split();
    if (protocol.lesionRadius() > 0) {
      Lesion.paint(image, labels, protocol, random.split());
    }
    acquire(image.voxels(), field.voxels(), protocol, noise);
    return new Phantom(image, brain, labels, field);
  }

  public static Grid grid(Protocol protocol) {
    double size = protocol.voxelSize();
    int[] counts = Arrays.stream(VIEW_MM).mapToInt(mm -> (int) Math.ceil(mm / size)).toArray();
    return Grid.of(counts, new double[] {size, size, size});
  }

  private static void paint(Head head, Protocol protocol, Volume image, Volume labels) {
    Grid grid = image.grid();
    int across = grid.dx() > LARGEST_POINT_MM ? 2 : 1;
    int points = across * across * across;
    double step = grid.dx() / across;
    TissueMixer brush = new TissueMixer(protocol, step);
    double[] shares = new double[TissueMixer.LABELS];
    for (int i = 0; i < grid.count(); i++) {
      int row = i / grid.nx();
      int slice = row / grid.ny();
      double x = (i % grid.nx() - grid.nx() / 2.0) * grid.dx() + step / 2;
      double y = (row % grid.ny() - grid.ny() / 2.0) * grid.dy() + step / 2;
      double z = (slice - grid.nz() / 2.0) * grid.dz() + step / 2;
      double signal = 0;
      Arrays.fill(shares, 0);
      for (int point = 0; point < points; point++) {
        head.paint(
            brush, x + (point & 1) * step, y + (point >> 1 & 1) * step, z + (point >> 2) * step);
        signal += brush.signal();
        for (int label = 0; label < shares.length; label++) {
          shares[label] += brush.share(label);
        }
      }
      image.voxels()[i] = (float) (signal / points);
      labels.voxels()[i] = largest(shares);
    }
  }

  /**
   * Turns a log gain, in place, into a gain from 1 - strength / 200 to 1 + strength / 200 over the
   * brain.
   */
  private static Volume spanning(float[] field, Mask brain, double strength) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < field.length; i++) {
      if (brain.inside(i)) {
        low = Math.min(low, field[i]);
        high = Math.max(high, field[i]);
      }
    }
    double darkest = 1 - strength / 200;
    double rate = Math.log((2 - darkest) / darkest) / (high - low);
    for (int i = 0; i < field.length; i++) {
      field[i] = (float) (darkest * Math.exp(rate * (field[i] - low)));
    }
    return new Volume(brain.grid(), field);
  }

  private static int largest(double[] shares) {
    int largest = 0;
    for (int label = 1; label < shares.length; label++) {
      largest = shares[label] > shares[largest] ? label : largest;
    }
    return largest;
  }

  private static void acquire(
      float[] signal, float[] field, Protocol protocol, SplittableRandom random) {
    double sigma = protocol.noise() / 100;
    for (int i = 0; i < signal.length; i++) {
      double real = signal[i] * field[i] + sigma * random.nextGaussian();
      double imaginary = sigma * random.nextGaussian();
      signal[i] = (float) (protocol.gain() * Math.sqrt(real * real + imaginary * imaginary));
    }
  }
}
