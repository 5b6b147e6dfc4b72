package org.unshade.volume;

import java.io.Serializable;

/**
 * A reordering and flipping of a grid's axes. Methods see every scan in one orientation, so their
 * results do not depend on how the file was stored.
 *
 * @param source for each new axis, the old axis that it is
 * @param flipped for each new axis, whether it runs against the old one
 */
public record Orientation(int[] source, boolean[] flipped) implements Serializable {

  /** The turn after which x runs nearest to the right, y to the front and z to the top. */
  public static Orientation upright(Affine affine) {
    int[] source = {-1, -1, -1};
    boolean[] flipped = new boolean[3];
    boolean[] taken = new boolean[3];
    for (int round = 0; round < 3; round++) {
      int world = -1;
      int stored = -1;
      double best = -1;
      for (int column = 0; column < 3; column++) {
        double length =
            Math.hypot(
                Math.hypot(affine.at(0, column), affine.at(1, column)), affine.at(2, column));
        for (int row = 0; row < 3; row++) {
          double cosine = Math.abs(affine.at(row, column)) / length;
          if (!taken[column] && source[row] < 0 && (world < 0 || cosine > best)) {
            best = cosine;
            world = row;
            stored = column;
          }
        }
      }
      source[world] = stored;
      flipped[world] = affine.at(world, stored) < 0;
      taken[stored] = true;
    }
    return new Orientation(source, flipped);
  }

  public Orientation inverse() {
    int[] back = new int[3];
    boolean[] backFlipped = new boolean[3];
    for (int axis = 0; axis < 3; axis++) {
      back[source[axis]] = axis;
      backFlipped[source[axis]] = flipped[axis];
    }
    return new Orientation(back, backFlipped);
  }

  public Grid turn(Grid grid) {
    return Grid.of(
        new int[] {grid.size(source[0]), grid.size(source[1]), grid.size(source[2])},
        new double[] {grid.spacing(source[0]), grid.spacing(source[1]), grid.spacing(source[2])});
  }

  /** The turned volume, or the same one where nothing moves. */
  public Volume turn(Volume volume) {
    if (changesNothing()) {
      return volume;
    }
    float[] from = volume.voxels();
    float[] to = new float[from.length];
    forEachRow(
        volume.grid(),
        (target, start, step, length) -> {
          for (int i = 0; i < length; i++) {
            to[target + i] = from[start + i * step];
          }
        });
    return new Volume(turn(volume.grid()), to);
  }

  /** The turned mask, or the same one where nothing moves. */
  public Mask turn(Mask mask) {
    if (changesNothing()) {
      return mask;
    }
    byte[] from = mask.levels();
    byte[] to = new byte[from.length];
    forEachRow(
        mask.grid(),
        (target, start, step, length) -> {
          for (int i = 0; i < length; i++) {
            to[target + i] = from[start + i * step];
          }
        });
    return new Mask(turn(mask.grid()), to);
  }

  public boolean changesNothing() {
    return source[0] == 0 && source[1] == 1 && !flipped[0] && !flipped[1] && !flipped[2];
  }

  private interface RowCopier {
    void copy(int target, int start, int step, int length);
  }

  private void forEachRow(Grid old, RowCopier copier) {
    Grid turned = turn(old);
    int[] steps = new int[3];
    int corner = 0;
    for (int axis = 0; axis < 3; axis++) {
      int stride = old.stride(source[axis]);
      steps[axis] = flipped[axis] ? -stride : stride;
      corner += flipped[axis] ? (turned.size(axis) - 1) * stride : 0;
    }
    // The inner loop follows the shorter step in the source, which keeps its cache lines warm.
    int inner = Math.abs(steps[1]) <= Math.abs(steps[2]) ? 1 : 2;
    int outer = 3 - inner;
    for (int j = 0; j < turned.size(outer); j++) {
      for (int i = 0; i < turned.size(inner); i++) {
        copier.copy(
            i * turned.stride(inner) + j * turned.stride(outer),
            corner + i * steps[inner] + j * steps[outer],
            steps[0],
            turned.nx());
      }
    }
  }
}
