package org.unshade.standardize.percentiles;

import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.tissue.BrainCore;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * A scan read at evenly spread points, so that the work does not grow with its size.
 *
 * @param values 0 where the voxel is unusable or outside the mask
 */
public record LandmarkSamples(Grid grid, float[] values, float[] weights) {
  private static final int POINTS = 200_000;

  /**
   * Voxels are averaged in pairs along an axis where they are finer than so many millimetres and
   * not few. Averaging moves percentiles, so it must not depend on how much else is in view.
   */
  private static final double FINE = 1.4;

  private static final int FEW = 32;

  /** Points further apart than so many millimetres miss the skull, so more of them are allowed. */
  private static final double COARSE = 4.4;

  private static final LandmarkSamples NOTHING =
      new LandmarkSamples(new Grid(1, 1, 1, 1, 1, 1), new float[1], new float[1]);

  /**
   * Reads the whole scan, and weights the points by the foreground that it finds.
   *
   * @param field what to take out of the voxels that are read; null if the image is corrected
   * @param brain whether the foreground is the brain, found among means of up to eight voxels; else
   *     it is all above the mean
   */
  public static LandmarkSamples withoutMask(
      Volume image, @Nullable BiasField field, boolean brain) {
    Grid grid = image.grid();
    Box whole = new Box(new int[3], new int[] {grid.nx(), grid.ny(), grid.nz()});
    LandmarkSamples all = read(image, field, null, whole, brain);
    float[] weights =
        brain ? BrainCore.weights(new Volume(all.grid, all.values)) : aboveMean(all.values);
    return new LandmarkSamples(all.grid, all.values, weights);
  }

  /** From 0 to 1 for each voxel: the largest body of even tissue. */
  public static float[] brain(Volume corrected) {
    return withoutMask(corrected, null, true).weightsOn(corrected);
  }

  private static float[] aboveMean(float[] values) {
    float mean = (float) (Vectors.sum(values) / values.length);
    float[] weights = new float[values.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = values[i] > 0 && values[i] >= mean ? 1 : 0;
    }
    return weights;
  }

  /** Reads the box around a mask, so that a small structure gets as many points as a large one. */
  public static LandmarkSamples inside(
      Volume image, @Nullable BiasField field, Mask mask, boolean averaged) {
    Box box = Box.around(mask);
    return box.sizes()[0] > 0 ? read(image, field, mask, box, averaged) : NOTHING;
  }

  /** The cubic millimetres that the weighted points stand for. */
  public double volume() {
    return Vectors.sum(weights) * grid.dx() * grid.dy() * grid.dz();
  }

  /** For samples of a whole image: at each usable voxel, the nearest point's weight. */
  public float[] weightsOn(Volume image) {
    Grid fine = image.grid();
    int[][] nearest = new int[3][];
    for (int axis = 0; axis < 3; axis++) {
      long step = Math.round(grid.spacing(axis) / fine.spacing(axis));
      nearest[axis] = new int[fine.size(axis)];
      for (int i = 0; i < fine.size(axis); i++) {
        nearest[axis][i] = (int) Math.min(grid.size(axis) - 1, (i + (step - 1) / 2) / step);
      }
    }
    float[] spread = new float[fine.count()];
    for (int z = 0, i = 0; z < fine.nz(); z++) {
      for (int y = 0; y < fine.ny(); y++) {
        int row = grid.index(0, nearest[1][y], nearest[2][z]);
        for (int x = 0; x < fine.nx(); x++, i++) {
          spread[i] = Volume.usable(image.voxels()[i]) ? weights[row + nearest[0][x]] : 0;
        }
      }
    }
    return spread;
  }

  private static LandmarkSamples read(
      Volume image, @Nullable BiasField field, @Nullable Mask mask, Box box, boolean averaged) {
    Grid fine = image.grid();
    int[] steps = steps(fine, box.sizes());
    int[] sizes = new int[3];
    int[] sides = new int[3];
    double[][] places = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      int extent = box.sizes()[axis];
      sides[axis] = averaged && fine.spacing(axis) < FINE && extent >= FEW ? 2 : 1;
      sizes[axis] = (extent - sides[axis]) / steps[axis] + 1;
      places[axis] = new double[sizes[axis] * sides[axis]];
      for (int i = 0; i < places[axis].length; i++) {
        int voxel = box.first()[axis] + i / sides[axis] * steps[axis] + i % sides[axis];
        places[axis][i] = voxel * fine.spacing(axis);
      }
    }
    Grid read = new Grid(places[0].length, places[1].length, places[2].length, 1, 1, 1);
    float[] bias =
        field == null ? new float[0] : field.at(new Positions(places[0], places[1], places[2]));
    int[] biasCorners = Subsampling.of(read, new int[3], sides, sizes).voxels();
    int[] biasOffsets = Subsampling.of(read, new int[3], new int[] {1, 1, 1}, sides).voxels();
    Subsampling points = Subsampling.of(fine, box.first(), steps, sizes);
    int[] corners = points.voxels();
    int[] offsets = Subsampling.of(fine, new int[3], new int[] {1, 1, 1}, sides).voxels();
    LandmarkSamples samples =
        new LandmarkSamples(points.grid(), new float[corners.length], new float[corners.length]);
    float[] block = new float[offsets.length];
    for (int point = 0; point < corners.length; point++) {
      for (int k = 0; k < block.length; k++) {
        float value = image.voxels()[corners[point] + offsets[k]];
        block[k] =
            field == null ? value : field.remove(value, bias[biasCorners[point] + biasOffsets[k]]);
      }
      samples.set(point, block, mask, corners[point], offsets);
    }
    return samples;
  }

  /** Voxels between points on each axis: the finest axis is thinned until few enough are left. */
  private static int[] steps(Grid grid, int[] extents) {
    int[] steps = {1, 1, 1};
    while (true) {
      long points = 1;
      double next = Double.POSITIVE_INFINITY;
      for (int axis = 0; axis < 3; axis++) {
        int size = extents[axis] / steps[axis];
        points *= size;
        next = size > 1 ? Math.min(next, (steps[axis] + 0.5) * grid.spacing(axis)) : next;
      }
      if (points <= (next > COARSE ? 3 * POINTS : POINTS)) {
        return steps;
      }
      for (int axis = 0; axis < 3; axis++) {
        boolean room = steps[axis] < extents[axis];
        steps[axis] += room && (steps[axis] + 0.5) * grid.spacing(axis) <= 1.01 * next ? 1 : 0;
      }
    }
  }

  private void set(int point, float[] block, @Nullable Mask mask, int corner, int[] offsets) {
    double sum = 0;
    double total = 0;
    for (int k = 0; k < block.length; k++) {
      float weight = mask == null ? 1 : mask.weight(corner + offsets[k]);
      if (weight > 0 && Volume.usable(block[k])) {
        sum += (double) weight * block[k];
        total += weight;
      }
    }
    if (total > 0) {
      values[point] = (float) (sum / total);
      weights[point] = (float) total / offsets.length;
    }
  }
}
