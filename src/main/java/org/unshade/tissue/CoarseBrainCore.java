package org.unshade.tissue;

import java.util.Arrays;
import org.unshade.stats.Quantiles;
import org.unshade.volume.ConnectedComponents;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * The points in and around a region's largest body of even tissue: in a head, the brain without the
 * scalp, face and neck. They are gathered in coarse cells, on which smoothing is cheap. Unlike
 * {@link BrainCore} it keeps a margin, and looks at no intensity.
 */
public final class CoarseBrainCore {
  private static final double CELL_MM = 8;
  private static final double SIGMA_MM = 14;

  /** Shares of the highest density: of flat points in the body, and of the body around it. */
  private static final float IN_BODY = 0.6f;

  private static final float NEAR_BODY = 0.15f;

  public final Grid cells;

  /** The points' indices in the image, and their cells. */
  public final int[] points;

  public final int[] cellOf;

  /** For each cell, how dense flat points are around it. */
  public final float[] depth;

  private final double size;

  /** The region must hold usable voxels only. */
  public CoarseBrainCore(Volume image, Mask region) {
    Grid grid = image.grid();
    size = region.relativeSize();
    int[] blocks = new int[3];

    Arrays.setAll(blocks, it -> (int) Math.max(1, Math.round(CELL_MM * size / grid.spacing(it))));
    cells = grid.inBlocks(blocks);
    int[] cellAt = new int[grid.count()];
    float[] flatness = flatness(image, region);
    float[] flatPoints = new float[cells.count()];
    for (int row = 0, i = 0; row < grid.ny() * grid.nz(); row++) {
      int first = cells.index(0, row % grid.ny() / blocks[1], row / grid.ny() / blocks[2]);
      for (int x = 0; x < grid.nx(); x++, i++) {
        cellAt[i] = first + x / blocks[0];
        flatPoints[cellAt[i]] += flatness[i];
      }
    }
    depth = smooth(flatPoints);
    points = near(body(), region, cellAt);
    cellOf = Arrays.stream(points).map(point -> cellAt[point]).toArray();
  }

  public float[] smooth(float[] byCell) {
    return GaussianFilter.smooth(cells, byCell, SIGMA_MM * size);
  }

  /** 1 at the third of the region that differs least from its neighbours, relatively. */
  private static float[] flatness(Volume image, Mask region) {
    float[] change = Flatness.forwardRelativeStep(image);
    float[] flat = new float[change.length];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = region.inside(i) && Float.isFinite(change[i]) ? 1 : 0;
    }
    double limit = Quantiles.of(change, flat, 1 / 3.0)[0];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = change[i] <= limit ? flat[i] : 0;
    }
    return flat;
  }

  /** 1 in the largest connected body of deep cells. */
  private float[] body() {
    ConnectedComponents pieces = ConnectedComponents.of(cells, above(IN_BODY, depth));
    int largest = pieces.largest();
    float[] body = new float[depth.length];
    for (int cell = 0; cell < body.length; cell++) {
      body[cell] = pieces.sizes()[pieces.labels()[cell]] == largest ? 1 : 0;
    }
    return body;
  }

  private int[] near(float[] body, Mask region, int[] cellAt) {
    boolean[] near = above(NEAR_BODY, smooth(body));
    int[] kept = new int[region.count()];
    int count = 0;
    for (int i = 0; i < cellAt.length; i++) {
      if (region.inside(i) && near[cellAt[i]]) {
        kept[count++] = i;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private static boolean[] above(float shareOfHighest, float[] values) {
    float highest = Vectors.highest(values);
    boolean[] above = new boolean[values.length];
    for (int i = 0; i < above.length; i++) {
      above[i] = values[i] >= shareOfHighest * highest;
    }
    return above;
  }
}
