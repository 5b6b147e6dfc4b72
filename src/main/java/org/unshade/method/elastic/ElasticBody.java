package org.unshade.method.elastic;

import org.unshade.field.Basis;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.settings.InputException;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;

/**
 * The elastic body whose displacement u is the log gain: modulus times laplacian(u), plus the body
 * force, is zero. Its nodes reach beyond the samples, and u is zero on the outermost ones.
 */
final class ElasticBody {
  /** Each call goes on from the last one's displacement, so a few sweeps keep up with the force. */
  private static final int SWEEPS = 12;

  private static final double OVER_RELAXATION = 1.7;

  private static final int MOST_NODES = 2_000_000;

  private final Grid grid;
  private final Positions nodes;
  private final TensorBasis hats;
  private final double[] displacement;

  /** Turns a node's sum over samples into a density, times spacing squared over the modulus. */
  private final double compliance;

  /**
   * A body at rest.
   *
   * @param spacing millimetres between nodes
   * @param padding millimetres from the outermost samples to the fixed boundary
   * @param modulus lambda + 2 mu, times square millimetres
   */
  ElasticBody(Samples samples, double spacing, double padding, double modulus) {
    int[] sizes = new int[3];
    double[] origin = new double[3];
    double samplesPerNode = 1;
    for (int axis = 0; axis < 3; axis++) {
      double[] places = samples.positions().along(axis);
      double length = places[places.length - 1] - places[0];
      int cells = (int) Math.min(MOST_NODES, Math.ceil((length + 2 * padding) / spacing - 1e-6));
      sizes[axis] = places.length == 1 ? 1 : Math.max(2, cells) + 1;
      origin[axis] = places[0] + (length - (sizes[axis] - 1) * spacing) / 2;
      samplesPerNode *= places.length == 1 ? 1 : spacing / samples.grid().spacing(axis);
    }
    if ((double) sizes[0] * sizes[1] * sizes[2] > MOST_NODES) {
      throw new InputException(
          "the elastic body would have over " + MOST_NODES + " nodes",
          "give a larger node-spacing or less padding");
    }
    grid = Grid.of(sizes, new double[] {spacing, spacing, spacing});
    nodes = Positions.of(grid, origin);
    Positions at = samples.positions();
    hats =
        new TensorBasis(hats(at.x(), nodes.x()), hats(at.y(), nodes.y()), hats(at.z(), nodes.z()));
    displacement = new double[grid.count()];
    compliance = spacing * spacing / (modulus * samplesPerNode);
  }

  /**
   * Relaxes towards balance with a force that yields as the body moves, which keeps strong forces
   * from overshooting and leaves the balance itself where it is.
   *
   * @param forces the body force at each sample, at the present displacement
   * @param stiffnesses how fast each force falls as the displacement there rises
   */
  void relax(float[] forces, float[] stiffnesses) {
    double[] loads = hats.project(forces);
    double[] shares = hats.project(stiffnesses);
    int neighbours = 2 * (inset(0) + inset(1) + inset(2));
    for (int i = 0; i < loads.length; i++) {
      loads[i] = compliance * (loads[i] + shares[i] * displacement[i]);
      shares[i] = 1 / (neighbours + compliance * shares[i] + Double.MIN_NORMAL);
    }
    for (int half = 0; neighbours > 0 && half < 2 * SWEEPS; half++) {
      sweep(half % 2, loads, shares);
    }
  }

  /** Moves the inner nodes onto a surface, such as a coarser body's. */
  void takeShape(Surface shape) {
    float[] values = shape.at(nodes);
    for (int z = inset(2); z < grid.nz() - inset(2); z++) {
      for (int y = inset(1); y < grid.ny() - inset(1); y++) {
        for (int x = inset(0); x < grid.nx() - inset(0); x++) {
          displacement[grid.index(x, y, z)] = values[grid.index(x, y, z)];
        }
      }
    }
  }

  /** Fills in the displacement at the samples. */
  void evaluate(float[] field) {
    hats.evaluate(displacement, field);
  }

  Surface surface() {
    return Surface.through(nodes, Vectors.narrowed(displacement));
  }

  /** Over-relaxes the inner nodes of one colour of the checkerboard. */
  private void sweep(int colour, double[] loads, double[] shares) {
    double[] u = displacement;
    int inX = inset(0);
    int inY = inset(1);
    int inZ = inset(2);
    int dy = inY * grid.stride(1);
    int dz = inZ * grid.stride(2);
    // Along an axis of one node, a node stands in for both its neighbours and is taken out again.
    int own = 6 - 2 * (inX + inY + inZ);
    for (int z = inZ; z < grid.nz() - inZ; z++) {
      for (int y = inY; y < grid.ny() - inY; y++) {
        int row = grid.index(0, y, z);
        for (int i = row + inX + (inX + y + z + colour) % 2; i < row + grid.nx() - inX; i += 2) {
          double around = u[i - inX] + u[i + inX] + u[i - dy] + u[i + dy] + u[i - dz] + u[i + dz];
          u[i] += OVER_RELAXATION * ((around - own * u[i] + loads[i]) * shares[i] - u[i]);
        }
      }
    }
  }

  /** 1 along an axis that has a boundary, and 0 along the flat axis of a 2-D image. */
  private int inset(int axis) {
    return grid.size(axis) > 1 ? 1 : 0;
  }

  /** Linear interpolation between evenly spaced nodes that enclose the points. */
  private static Basis hats(double[] points, double[] nodes) {
    if (nodes.length == 1) {
      return Basis.interpolating(points, nodes[0], 1, 1);
    }
    int[] first = new int[points.length];
    double[] values = new double[2 * points.length];
    for (int i = 0; i < points.length; i++) {
      double place = (points[i] - nodes[0]) / (nodes[1] - nodes[0]);
      first[i] = Math.min(nodes.length - 2, (int) place);
      values[2 * i + 1] = place - first[i];
      values[2 * i] = 1 - values[2 * i + 1];
    }
    return new Basis(nodes.length, 2, first, values);
  }
}
