package org.unshade.io.image.nifti;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.unshade.io.image.nifti.NiftiLayout.Item;
import org.unshade.io.image.shared.Geometry;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/** The geometry that a NIfTI header states, in millimetres, with nonsense passed over. */
record NiftiSpace(Grid grid, Affine affine, boolean hasPlace) {
  private static final int LAST_KNOWN_FORM_CODE = 5;

  /** The share by which an affine's step may differ from pixdim through rounding alone. */
  private static final double ROUNDING = 1e-3;

  /** The share of a step by which the forms may differ: a quaternion is coarse near a half turn. */
  private static final double QUATERNION_ROUNDING = 2e-3;

  /** The share of the finest step by which their origins may differ. */
  private static final double ORIGIN_ROUNDING = 1e-2;

  static NiftiSpace of(NiftiLayout layout, ByteBuffer header, int[] sizes) {
    double[] steps = pixdim(layout, header);
    double[] matrix = sform(layout, header);
    boolean placed = isSet(layout, header, Item.SFORM_CODE) && isUsable(matrix, sizes);
    if (!placed) {
      matrix = qform(layout, header, steps);
      placed = isSet(layout, header, Item.QFORM_CODE) && isUsable(matrix, sizes);
    }
    if (!placed) {
      matrix = centred(sizes, steps);
    }
    double unit = millimetresPerUnit(layout.integer(header, Item.UNITS, 0));
    for (int axis = 0; axis < 3; axis++) {
      double step = step(matrix, axis);
      boolean differs = Geometry.isSpacing(step) && Math.abs(step / steps[axis] - 1) > ROUNDING;
      double spacing = unit * (differs ? step : steps[axis]);
      steps[axis] = Geometry.roundedSpacing(spacing);
    }
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] *= unit;
    }
    return new NiftiSpace(Grid.of(sizes, steps), new Affine(matrix), placed);
  }

  /** In millimetres, where both forms are usable and place some voxel differently. */
  static Optional<Affine> conflictingQform(NiftiLayout layout, ByteBuffer header, int[] sizes) {
    double[] steps = pixdim(layout, header);
    double[] sform = sform(layout, header);
    double[] qform = qform(layout, header, steps);
    if (!isSet(layout, header, Item.SFORM_CODE)
        || !isUsable(sform, sizes)
        || !isSet(layout, header, Item.QFORM_CODE)
        || !isUsable(qform, sizes)) {
      return Optional.empty();
    }
    double[] gap = new double[12];
    Arrays.setAll(gap, i -> sform[i] - qform[i]);
    boolean differs = step(gap, 3) > ORIGIN_ROUNDING * Arrays.stream(steps).min().orElseThrow();
    for (int axis = 0; axis < 3; axis++) {
      differs |= sizes[axis] > 1 && step(gap, axis) > QUATERNION_ROUNDING * steps[axis];
    }
    double unit = millimetresPerUnit(layout.integer(header, Item.UNITS, 0));
    return differs
        ? Optional.of(new Affine(Arrays.stream(qform).map(entry -> unit * entry).toArray()))
        : Optional.empty();
  }

  private static double[] pixdim(NiftiLayout layout, ByteBuffer header) {
    double[] steps = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double stated = Math.abs(layout.real(header, Item.PIXDIM, axis + 1));
      steps[axis] = Geometry.isSpacing(stated) ? stated : 1;
    }
    return steps;
  }

  private static double millimetresPerUnit(long units) {
    return switch ((int) units & 7) {
      case 1 -> 1000;
      case 3 -> 0.001;
      default -> 1;
    };
  }

  private static boolean isSet(NiftiLayout layout, ByteBuffer header, Item code) {
    long value = layout.integer(header, code, 0);
    return value > 0 && value <= LAST_KNOWN_FORM_CODE;
  }

  private static boolean isUsable(double[] matrix, int[] sizes) {
    for (int axis = 0; axis < 3; axis++) {
      if (sizes[axis] > 1 && !Geometry.isSpacing(step(matrix, axis))) {
        return false;
      }
    }
    return Arrays.stream(matrix).allMatch(Double::isFinite);
  }

  private static double step(double[] matrix, int axis) {
    return Geometry.step(new Affine(matrix), axis);
  }

  private static double[] sform(NiftiLayout layout, ByteBuffer header) {
    double[] matrix = new double[12];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = layout.real(header, Item.SROW, i);
    }
    return matrix;
  }

  private static double[] qform(NiftiLayout layout, ByteBuffer header, double[] steps) {
    double b = layout.real(header, Item.QUATERNION, 0);
    double c = layout.real(header, Item.QUATERNION, 1);
    double d = layout.real(header, Item.QUATERNION, 2);
    double vector = b * b + c * c + d * d;
    // Near a half turn the root would magnify the rounding of the stored parts.
    double a = 1 - vector < 3 * Math.ulp(1f) ? 0 : Math.sqrt(1 - vector);
    double s = 2 / (a * a + vector);
    double[][] rotation = {
      {1 - s * (c * c + d * d), s * (b * c - a * d), s * (b * d + a * c)},
      {s * (b * c + a * d), 1 - s * (b * b + d * d), s * (c * d - a * b)},
      {s * (b * d - a * c), s * (c * d + a * b), 1 - s * (b * b + c * c)}
    };
    double handedness = layout.real(header, Item.PIXDIM, 0) == -1 ? -1 : 1;
    double[] matrix = new double[12];
    for (int row = 0; row < 3; row++) {
      for (int axis = 0; axis < 3; axis++) {
        matrix[4 * row + axis] = rotation[row][axis] * steps[axis] * (axis == 2 ? handedness : 1);
      }
      matrix[4 * row + 3] = layout.real(header, Item.QOFFSET, row);
    }
    return matrix;
  }

  /** Analyze's convention: x runs to the left, and the grid's centre is the origin. */
  private static double[] centred(int[] sizes, double[] steps) {
    double[] matrix = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      double step = axis == 0 ? -steps[axis] : steps[axis];
      matrix[5 * axis] = step;
      matrix[4 * axis + 3] = -step * (sizes[axis] - 1) / 2;
    }
    return matrix;
  }
}
