package org.unshade.quality.metrics;

import java.util.Arrays;
import java.util.List;
import org.unshade.field.BiasField;
import org.unshade.method.FitDiagnostics;
import org.unshade.quality.Observation;
import org.unshade.quality.RobustSpread;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/** The reference for a comparison. One method's result in that place would favour that method. */
public final class Consensus {
  private static final int NODES = 24;

  private Consensus() {}

  /**
   * The median of the gains that correct anything, on the voxels that at least half of the methods
   * fitted. Their order makes no difference.
   *
   * @param corrections one or more, all of one scan
   */
  public static Observation of(List<Observation> corrections) {
    Observation scan = corrections.get(0);
    Grid grid = scan.image().grid();
    return new Observation(
        scan.image(),
        medianField(grid, corrections),
        majority(grid, corrections),
        FitDiagnostics.NONE,
        scan.labels(),
        scan.trueField(),
        null,
        scan.placed());
  }

  private static BiasField medianField(Grid grid, List<Observation> corrections) {
    int[] sizes = new int[3];
    Arrays.setAll(sizes, axis -> Math.min(NODES, grid.size(axis)));
    Grid lattice = grid.spannedBy(sizes);
    List<float[]> gains =
        corrections.stream()
            .map(Observation::field)
            .filter(field -> !field.additive() && varies(field.nodes().voxels()))
            .map(field -> field.at(Positions.of(lattice)))
            .toList();
    if (gains.isEmpty()) {
      return BiasField.flat(grid);
    }
    float[] nodes = new float[lattice.count()];
    double[] votes = new double[gains.size()];
    for (int i = 0; i < nodes.length; i++) {
      for (int method = 0; method < votes.length; method++) {
        votes[method] = gains.get(method)[i];
      }
      nodes[i] = (float) RobustSpread.median(votes);
    }
    return new BiasField(grid, new Volume(lattice, nodes), false);
  }

  private static boolean varies(float[] nodes) {
    for (float node : nodes) {
      if (node != nodes[0]) {
        return true;
      }
    }
    return false;
  }

  private static Mask majority(Grid grid, List<Observation> corrections) {
    byte[] levels = new byte[grid.count()];
    for (Observation correction : corrections) {
      byte[] own = correction.foreground().levels();
      for (int i = 0; i < levels.length; i++) {
        levels[i] += (byte) (own[i] == 0 ? 0 : 1);
      }
    }
    int half = (corrections.size() + 1) / 2;
    for (int i = 0; i < levels.length; i++) {
      levels[i] = levels[i] >= half ? Mask.FULL : 0;
    }
    return new Mask(grid, levels);
  }
}
