package org.unshade.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/**
 * A phantom before its lesion, field and noise. It costs most of the time, so scans can share it.
 */
public record Anatomy(long seed, Protocol protocol, Volume signal, Volume labels) {
  /** Larger voxels would miss the folds, so they are averaged over eight points. */
  private static final double LARGEST_POINT_MM = 2.2;

  public static Anatomy of(long seed, Protocol protocol) {
    Grid grid = Phantom.grid(protocol);
    Volume signal = new Volume(grid, new float[grid.count()]);
    Volume labels = new Volume(grid, new float[grid.count()]);
    SplittableRandom random = new SplittableRandom(seed).split();
    TestObject object = protocol.scenario().object();
    if (object == null) {
      paint(new Head(random), protocol, signal, labels);
    } else {
      object.paint(signal, labels, protocol, random);
    }
    return new Anatomy(seed, protocol, signal, labels);
  }

  /** What {@link Phantom#of} gives for the protocol at these levels. */
  public Phantom scan(double noise, double fieldStrength) {
    return Phantom.of(seed, protocol.at(noise, fieldStrength), copy(signal), copy(labels));
  }

  private static Volume copy(Volume volume) {
    return new Volume(volume.grid(), volume.voxels().clone());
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

  private static int largest(double[] shares) {
    int largest = 0;
    for (int label = 1; label < shares.length; label++) {
      largest = shares[label] > shares[largest] ? label : largest;
    }
    return largest;
  }
}
