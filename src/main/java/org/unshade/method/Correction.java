package org.unshade.method;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.unshade.field.BiasField;
import org.unshade.method.Estimate.Trait;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/**
 * A method's result with what holds for every method enforced: the field is finite, stays bounded
 * far from the fitted voxels, and has the geometric mean 1 over them (the mean 0 if additive).
 */
public record Correction(
    BiasField field,
    Mask foreground,
    Convergence convergence,
    FitDiagnostics diagnostics,
    Map<String, Volume> extras)
    implements Serializable {

  /** No gain lies further from the mean than a factor of 40. */
  private static final double LOG_LIMIT = Math.log(40);

  private static final int NODES_3D = 56;
  private static final int NODES_2D = 256;

  public static Correction of(Method method, Scan scan, Settings settings) {
    return of(method.estimate(scan, settings), scan);
  }

  public static Correction of(Estimate estimate, Scan scan) {
    Grid grid = scan.image().grid();
    boolean additive = estimate.traits().contains(Trait.ADDITIVE);
    boolean absolute = estimate.traits().contains(Trait.ABSOLUTE);
    Grid lattice =
        lattice(grid, estimate.traits().contains(Trait.SLICEWISE) ? scan.sliceAxis() : -1);
    float[] nodes = estimate.surface().at(Positions.of(lattice));
    Mask fitted = estimate.diagnostics().fitted(estimate.foreground());
    boolean[] covered = covered(lattice, fitted);
    double level = bound(nodes, covered, additive);
    if (!additive) {
      for (int i = 0; i < nodes.length; i++) {
        double relative = Math.max(-LOG_LIMIT, Math.min(LOG_LIMIT, nodes[i] - level));
        nodes[i] = (float) Math.exp(absolute ? relative + level : relative);
      }
    }
    // Interpolating equal nodes would leave rounding errors, and equal voxels would differ.
    boolean flat = !additive && !absolute && allEqual(nodes);
    BiasField field =
        flat ? BiasField.flat(grid) : new BiasField(grid, new Volume(lattice, nodes), additive);
    if (!absolute && !flat) {
      float mean = (float) FieldMean.of(field, fitted);
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] = field.remove(nodes[i], mean);
      }
    }
    for (float node : nodes) {
      if (!Float.isFinite(node)) {
        throw new InputException(
            "the method found no finite field for this scan", "give a mask or try another method");
      }
    }
    return new Correction(
        field,
        estimate.foreground(),
        estimate.convergence(),
        estimate.diagnostics(),
        estimate.extras());
  }

  private static boolean allEqual(float[] values) {
    return IntStream.range(0, values.length).allMatch(i -> values[i] == values[0]);
  }

  private static Grid lattice(Grid grid, int axisInFull) {
    int most = Math.min(grid.nx(), Math.min(grid.ny(), grid.nz())) == 1 ? NODES_2D : NODES_3D;
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      sizes[axis] = axis == axisInFull ? grid.size(axis) : Math.min(most, grid.size(axis));
    }
    return grid.spannedBy(sizes);
  }

  /** The nodes that are nearest to some foreground voxel. */
  private static boolean[] covered(Grid lattice, Mask foreground) {
    Grid grid = foreground.grid();
    int[][] nearest = new int[3][];
    for (int axis = 0; axis < 3; axis++) {
      nearest[axis] = new int[grid.size(axis)];
      for (int i = 0; i < grid.size(axis); i++) {
        nearest[axis][i] = (int) Math.round(i * grid.spacing(axis) / lattice.spacing(axis));
      }
    }
    boolean[] covered = new boolean[lattice.count()];
    foreground.runs(
        (x, end, y, z) -> {
          int row = lattice.index(0, nearest[1][y], nearest[2][z]);
          Arrays.fill(covered, row + nearest[0][x], row + nearest[0][end - 1] + 1, true);
        });
    return covered;
  }

  /**
   * Leaves the range that the foreground spans alone and bends values beyond it smoothly towards a
   * limit. Returns the mean of the covered nodes.
   */
  private static double bound(float[] nodes, boolean[] covered, boolean additive) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double sum = 0;
    int count = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (covered[i]) {
        low = Math.min(low, nodes[i]);
        high = Math.max(high, nodes[i]);
        sum += nodes[i];
        count++;
      }
    }
    double margin = 0.1 * (high - low);
    double reach = Math.max(Float.MIN_NORMAL, additive ? 4 * margin : Math.min(0.7, 4 * margin));
    for (int i = 0; i < nodes.length; i++) {
      double kept = Math.max(low - margin, Math.min(high + margin, nodes[i]));
      double excess = (nodes[i] - kept) / reach;
      nodes[i] = (float) (kept + reach * excess / Math.sqrt(1 + excess * excess));
    }
    return sum / count;
  }
}
