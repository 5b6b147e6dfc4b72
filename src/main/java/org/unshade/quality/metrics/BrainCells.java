package org.unshade.quality.metrics;

import java.util.Arrays;
import org.unshade.tissue.BrainCore;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Volume;

/**
 * The points of a region's {@link BrainCore}, gathered in coarse cells on which smoothing is cheap.
 */
final class BrainCells {
  private static final double CELL_MM = 8;
  private static final double SIGMA_MM = 14;

  /** The core is found on so many points, which lie 3 to 5 mm apart in a head. */
  private static final int CORE_POINTS = 200_000;

  final Grid cells;

  /** The points' indices in the image, and their cells. */
  final int[] points;

  final int[] cellOf;

  /** For each cell, how much of the core lies around it. */
  final float[] depth;

  private final double size;

  /** The region must hold usable voxels only. */
  BrainCells(Volume image, Mask region) {
    Grid grid = image.grid();
    size = region.relativeSize();
    Samples samples = Samples.picked(image, region, Subsampling.atMost(grid, CORE_POINTS));
    float[] core = BrainCore.weights(new Volume(samples.grid(), samples.values()));
    int[] perSample = new int[3];
    int[] perCell = new int[3];
    Arrays.setAll(
        perSample, axis -> (int) Math.round(samples.grid().spacing(axis) / grid.spacing(axis)));
    Arrays.setAll(
        perCell, axis -> (int) Math.max(1, Math.round(CELL_MM * size / grid.spacing(axis))));
    cells = grid.inBlocks(perCell);
    int[] kept = new int[region.count()];
    int[] owners = new int[kept.length];
    float[] counts = new float[cells.count()];
    int count = 0;
    for (int z = 0, i = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        int sample = samples.grid().index(0, y / perSample[1], z / perSample[2]);
        int cell = cells.index(0, y / perCell[1], z / perCell[2]);
        for (int x = 0; x < grid.nx(); x++, i++) {
          if (region.inside(i) && core[sample + x / perSample[0]] > 0.5f) {
            owners[count] = cell + x / perCell[0];
            counts[owners[count]]++;
            kept[count++] = i;
          }
        }
      }
    }
    points = Arrays.copyOf(kept, count);
    cellOf = Arrays.copyOf(owners, count);
    depth = smooth(counts);
  }

  float[] smooth(float[] byCell) {
    return GaussianFilter.smooth(cells, byCell, SIGMA_MM * size);
  }
}
