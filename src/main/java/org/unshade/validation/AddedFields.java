package org.unshade.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;

/** Known gains for a region, each with the median 1 there. Their lengths follow its size. */
final class AddedFields {
  private static final int ARRAY_LOOPS = 8;

  /** Shares of the region's width: eight loops of this radius overlap their neighbours. */
  private static final double ARRAY_RADIUS = 0.35;

  private static final double SURFACE_RADIUS = 0.6;

  /** From the region to a loop, for the skull or the fat and the coil's housing. */
  private static final double GAP = 0.12;

  /** From 0.8 to 1.2, which BrainWeb calls 40%. */
  private static final double GENTLE_SPAN = 1.5;

  private static final int GENTLE_LOOPS = 3;

  /** A region is a slab if it is thinner than this share of its length. */
  private static final double SLAB = 1.0 / 3;

  private final Grid grid;
  private final float[] inside;
  private final double[] middle = new double[3];
  private final double[] extent = new double[3];
  private final double[] centreOfMass;

  /** The axis that loops lie around: the scanner's bore, or the normal of a slab. */
  private final int bore;

  private final double width;

  AddedFields(Mask region) {
    grid = region.grid();
    inside = region.indicator();
    Box box = Box.around(region);
    Arrays.setAll(extent, axis -> box.sizes()[axis] * grid.spacing(axis));
    Arrays.setAll(
        middle, axis -> (box.first()[axis] + (box.sizes()[axis] - 1) / 2.0) * grid.spacing(axis));
    centreOfMass = region.centre();
    int thinnest =
        IntStream.range(0, 3).boxed().min(Comparator.comparing(it -> extent[it])).orElseThrow();
    bore = extent[thinnest] < SLAB * Arrays.stream(extent).max().orElseThrow() ? thinnest : 2;
    width = (extent[(bore + 1) % 3] + extent[(bore + 2) % 3]) / 2;
  }

  /** A coil array, a surface loop and a gentle field, each made when it is asked for. */
  List<Supplier<float[]>> seeded(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Loops array = ring(ARRAY_LOOPS, ARRAY_RADIUS, GAP, random);
    Loops surface = ring(1, SURFACE_RADIUS, GAP, random);
    Loops distant = ring(GENTLE_LOOPS, 1, 0.5, random);
    return List.of(
        () -> levelled(array.gain(grid, middle)),
        () -> levelled(surface.gain(grid, middle)),
        () -> levelled(gentle(distant.gain(grid, middle))));
  }

  /** Of loops that are placed from the region's centre of mass. */
  float[] of(Loops loops) {
    return levelled(loops.gain(grid, centreOfMass));
  }

  /** Evenly around the bore, turned and staggered at random. Lengths are shares of the width. */
  private Loops ring(int count, double radius, double gap, SplittableRandom random) {
    int first = (bore + 1) % 3;
    int second = (bore + 2) % 3;
    double turn = random.nextDouble(2 * Math.PI);
    List<double[]> centres = new ArrayList<>();
    for (int loop = 0; loop < count; loop++) {
      double angle = turn + 2 * Math.PI * loop / count;
      double[] centre = new double[3];
      centre[first] = (extent[first] / 2 + gap * width) * StrictMath.cos(angle);
      centre[second] = (extent[second] / 2 + gap * width) * StrictMath.sin(angle);
      centre[bore] = extent[bore] * random.nextDouble(-0.25, 0.25);
      centres.add(centre);
    }
    return new Loops(radius * width, centres);
  }

  /** Raises a gain to the power that gives it the gentle span over the region. */
  private float[] gentle(float[] gain) {
    double[] ends = Quantiles.of(gain, inside, 0, 1);
    double power = ends[1] > ends[0] ? Math.log(GENTLE_SPAN) / Math.log(ends[1] / ends[0]) : 0;
    for (int i = 0; i < gain.length; i++) {
      // A small region's power would be extreme far from it.
      double bounded = Math.max(ends[0] * ends[0] / ends[1], gain[i]) / ends[1];
      gain[i] = (float) Math.pow(Math.min(ends[1] / ends[0], bounded), power);
    }
    return gain;
  }

  private float[] levelled(float[] gain) {
    Vectors.scale(gain, (float) (1 / Quantiles.of(gain, inside, 0.5)[0]));
    return gain;
  }
}
