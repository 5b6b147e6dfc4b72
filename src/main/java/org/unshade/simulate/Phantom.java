package org.unshade.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * A simulated scan of a head or a test object, upright, with all that is true of it.
 *
 * @param image the tissues' signal under the field, with noise
 * @param brain the voxels that have a label
 * @param labels what fills most of each voxel: 1 CSF, 2 grey matter, 3 white matter, 4 lesion, else
 *     0
 */
public record Phantom(Volume image, Mask brain, Volume labels, Volume field) {
  private static final double[] VIEW_MM = {172, 208, 172};

  /** The seed decides the anatomy, the field's shape and the noise, whatever the protocol. */
  public static Phantom of(long seed, Protocol protocol) {
    Anatomy anatomy = Anatomy.of(seed, protocol);
    return of(seed, protocol, anatomy.signal(), anatomy.labels());
  }

  /** Scans the seed's anatomy, whose volumes it takes over. */
  static Phantom of(long seed, Protocol protocol, Volume image, Volume labels) {
    SplittableRandom random = new SplittableRandom(seed);
    // The first split drew the anatomy.
    random.split();
    Grid grid = image.grid();
    Scenario scenario = protocol.scenario();
    Mask brain = Mask.positive(labels);
    float[] logGain =
        protocol.coils() > 0
            ? CoilArray.logGain(
                grid, protocol.coils(), scenario.object() == TestObject.TORSO, random.split())
            : scenario.shape().logGain(grid, random.split());
    Volume field = spanning(logGain, brain, protocol.fieldStrength());
    SplittableRandom noise = random.split();
    SplittableRandom lesion = random.split();
    if (protocol.lesionRadius() > 0) {
      Lesion.paint(image, labels, protocol, lesion);
    }
    if (scenario.sliceJumps() > 0) {
      Acquisition.interleave(field, scenario.sliceJumps(), random.split());
    }
    Acquisition.acquire(image.voxels(), field.voxels(), brain, protocol, noise);
    return new Phantom(image, brain, labels, field);
  }

  public static Grid grid(Protocol protocol) {
    double size = protocol.voxelSize();
    TestObject object = protocol.scenario().object();
    return object != null ? object.grid(size) : grid(VIEW_MM, size);
  }

  /** Cubic voxels of a size that cover a view, both in millimetres. */
  static Grid grid(double[] view, double size) {
    int[] counts = Arrays.stream(view).mapToInt(mm -> (int) Math.ceil(mm / size)).toArray();
    return Grid.of(counts, new double[] {size, size, size});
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
}
