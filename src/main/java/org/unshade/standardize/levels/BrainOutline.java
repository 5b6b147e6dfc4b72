package org.unshade.standardize.levels;

import java.util.function.DoubleUnaryOperator;
import org.unshade.volume.Box;
import org.unshade.volume.DistanceTransform;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Refines a brain's core by erosion, connection to its middle, and dilation, each by degrees. The
 * core alone leaves out a third of an atrophied brain's cortex, and in places reaches the scalp.
 */
final class BrainOutline {
  /** In millimetres of a human brain: how far a gyrus may stand out from the core. */
  private static final double GYRUS = 15;

  /** The deviation of the erosion and the dilation: a gyrus outlasts it, and the dura does not. */
  private static final double RADIUS = 2;

  /** The densities of tissue at which the erosion begins to keep a sample, and keeps it in full. */
  private static final float THIN = 0.7f;

  private static final float THICK = 0.85f;

  /** The dilation takes in whole what has this density of connected tissue around it. */
  private static final float RIM = 0.15f;

  /** The weight of the rest of the core, which counts only where nothing outlasts the erosion. */
  private static final float FALLBACK = 1e-4f;

  /** Each follows the tissue both ways along every axis. */
  private static final int SWEEPS = 2;

  private BrainOutline() {}

  /** The function says, from 0 to 1, how far a log intensity is brain tissue's. */
  static BrainSamples refine(BrainSamples found, DoubleUnaryOperator tissue) {
    Volume whole = found.whole();
    double size = found.core().relativeSize();
    Box box =
        Box.around(found.core())
            .widened(whole.grid(), axis -> (int) (GYRUS * size / whole.grid().spacing(axis)));
    Samples around = Samples.within(whole, Mask.full(whole.grid()), 0, box.first(), box.sizes());
    Grid grid = around.grid();
    float[] core = Samples.within(whole, found.core(), 0, box.first(), box.sizes()).weights();
    float[] logs = BrainSamples.logsOf(around);
    float[] member = around.weights().clone();
    for (int i = 0; i < member.length; i++) {
      member[i] *= (float) tissue.applyAsDouble(logs[i]);
    }
    float[] eroded = thick(GaussianFilter.smooth(grid, member, RADIUS * size));
    float[] distances = DistanceTransform.to(grid, core);
    for (int i = 0; i < eroded.length; i++) {
      eroded[i] = distances[i] <= GYRUS * size ? eroded[i] : 0;
    }
    float[] middle = thick(GaussianFilter.smooth(grid, core, GYRUS * size));
    float[] connected = connected(grid, Vectors.weighted(eroded, middle), eroded);
    float[] weights = GaussianFilter.smooth(grid, connected, RADIUS * size);
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          around.weights()[i] * Math.max(Vectors.unit(weights[i] / RIM), FALLBACK * core[i]);
    }
    Samples brain = new Samples(grid, around.positions(), around.values(), weights);
    return new BrainSamples(whole, found.core(), brain, logs, found.median(), found.reach());
  }

  /** In place: from 0 to 1, by a density's share of its highest. */
  private static float[] thick(float[] density) {
    float highest = Vectors.highest(density);
    for (int i = 0; i < density.length; i++) {
      density[i] = Vectors.unit((density[i] / highest - THIN) / (THICK - THIN));
    }
    return density;
  }

  /** In place: each sample's strongest path from the seeds, as the product of what it passes. */
  private static float[] connected(Grid grid, float[] seeds, float[] passable) {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Neighbours.alongEachAxis(
          grid,
          (start, end, stride) -> {
            for (int i = start + stride; i < end; i++) {
              seeds[i] = Math.max(seeds[i], seeds[i - stride] * passable[i]);
            }
            for (int i = end - stride - 1; i >= start; i--) {
              seeds[i] = Math.max(seeds[i], seeds[i + stride] * passable[i]);
            }
          });
    }
    return seeds;
  }
}
