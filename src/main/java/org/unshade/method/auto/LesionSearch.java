package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.LEAST_RADIUS_MM;
import static org.unshade.method.auto.AutoConstants.LEAST_SCORE;
import static org.unshade.method.auto.AutoConstants.LEAST_STEP;
import static org.unshade.method.auto.AutoConstants.LESION_CANDIDATES;
import static org.unshade.method.auto.AutoConstants.LESION_EDGE_MM;
import static org.unshade.method.auto.AutoConstants.LESION_MARGIN_MM;
import static org.unshade.method.auto.AutoConstants.MOST_LESION_SHARE;
import static org.unshade.method.auto.AutoConstants.MOST_RADIUS_MM;
import static org.unshade.method.auto.AutoConstants.SURROUND_MM;

import java.util.Arrays;
import java.util.Comparator;
import org.unshade.field.Polynomial;
import org.unshade.volume.DistanceTransform;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/**
 * Finds compact regions that differ from their surroundings by a step and are more even than those.
 * A bias field scales all tissues alike and has no edge, so it does neither. A lesion that is not
 * even has too few flat samples to draw the field, and needs no finding.
 */
final class LesionSearch {
  /** A candidate is refined only from this share of the least score on. */
  private static final double PROMISING = 0.4;

  private static final double[] FIRST_RADII_MM = {14, 19, 25, 32};
  private static final double[] MOVES_MM = {6, 6, 3, 3};

  private final Grid grid;
  private final CellLevels cells;
  private final boolean[] found;

  private LesionSearch(Grid grid, CellLevels cells) {
    this.grid = grid;
    this.cells = cells;
    found = new boolean[grid.count()];
  }

  /**
   * The cells of possible lesions, and of a margin around them. It sets their weights to 0.
   *
   * @param grid the cells, in the millimetres of a human brain
   */
  static boolean[] find(Grid grid, CellLevels cells) {
    LesionSearch search = new LesionSearch(grid, cells);
    double leastLeft = (1 - MOST_LESION_SHARE) * Vectors.sum(cells.weights());
    float[] blobs = search.blobs();
    float[] evenness =
        GaussianFilter.smooth(
            grid, Vectors.weighted(cells.flatness(), cells.weights()), LESION_EDGE_MM);

    for (int candidate = 0; candidate < LESION_CANDIDATES; candidate++) {
      int seed = search.takePeak(candidate % 3 == 2 ? evenness : blobs);
      StepFit fit = search.bestNear(seed);
      if (fit.score() > LEAST_SCORE && Math.abs(fit.step()) > LEAST_STEP) {
        search.leaveOut(fit.region(grid, cells), leastLeft);
      }
    }

    return search.found;
  }

  /**
   * How far each place stands out, at the size of a small lesion, from what a smooth field
   * explains.
   */
  private float[] blobs() {
    float[] weights = cells.weights();
    Polynomial trend = new Polynomial(grid, 4);
    Positions centres = Positions.of(grid);
    float[] rest =
        Vectors.minus(
            cells.levels(), trend.surface(trend.fit(centres, cells.levels(), weights)).at(centres));
    float[] blobs =
        GaussianFilter.smooth(
            grid,
            Vectors.weighted(
                GaussianFilter.lessLocalMean(grid, rest, weights, SURROUND_MM), weights),
            0.8 * LESION_EDGE_MM);
    for (int cell = 0; cell < blobs.length; cell++) {
      blobs[cell] = Math.abs(blobs[cell]);
    }
    return blobs;
  }

  /** The highest cell of a map outside what was found, which is then cleared around it. */
  private int takePeak(float[] map) {
    int peak = 0;
    for (int cell = 0; cell < map.length; cell++) {
      map[cell] = found[cell] ? 0 : map[cell];
      peak = map[cell] > map[peak] ? cell : peak;
    }
    double[] at = ballAt(peak, 1.5 * LEAST_RADIUS_MM);
    for (int cell = 0; cell < map.length; cell++) {
      map[cell] =
          map[cell] > 0 && grid.squaredDistance(cell, at[0], at[1], at[2]) < at[3] * at[3]
              ? 0
              : map[cell];
    }
    return peak;
  }

  /**
   * Tries some radii at a cell and, if any is promising, moves the centre and the radius in turn.
   */
  private StepFit bestNear(int seed) {
    StepFit best =
        Arrays.stream(FIRST_RADII_MM)
            .mapToObj(radius -> StepFit.of(grid, cells, ballAt(seed, radius)))
            .max(Comparator.comparingDouble(StepFit::score))
            .orElseThrow();
    for (int pass = 0; pass < MOVES_MM.length && best.score() > PROMISING * LEAST_SCORE; pass++) {
      for (int move = 0; move < 8; move++) {
        double[] ball = best.ball().clone();
        ball[move / 2] += move % 2 == 0 ? MOVES_MM[pass] : -MOVES_MM[pass];
        if (move / 2 < 3
            ? grid.size(move / 2) > 1
            : ball[3] >= LEAST_RADIUS_MM && ball[3] <= MOST_RADIUS_MM) {
          StepFit moved = StepFit.of(grid, cells, ball);
          best = moved.score() > best.score() ? moved : best;
        }
      }
    }
    return best;
  }

  private double[] ballAt(int cell, double radius) {
    return new double[] {
      grid.coordinate(cell, 0), grid.coordinate(cell, 1), grid.coordinate(cell, 2), radius
    };
  }

  /** Marks a region and its edge, unless less than so much weight would be left. */
  private void leaveOut(boolean[] region, double leastLeft) {
    float[] distances = DistanceTransform.to(grid, Vectors.indicator(region));
    double left = 0;
    for (int cell = 0; cell < found.length; cell++) {
      left += distances[cell] > LESION_MARGIN_MM ? cells.weights()[cell] : 0;
    }
    for (int cell = 0; left >= leastLeft && cell < found.length; cell++) {
      found[cell] |= distances[cell] <= LESION_MARGIN_MM;
      cells.weights()[cell] = found[cell] ? 0 : cells.weights()[cell];
    }
  }
}
