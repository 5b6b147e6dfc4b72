package org.unshade.io.image.nifti;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.unshade.io.image.nifti.NiftiLayout.Item;
import org.unshade.io.image.shared.Geometry;
import org.unshade.volume.Affine;

/** States a geometry as a new NIfTI header. */
final class NiftiForms {
  private static final int MILLIMETRES = 2;
  private static final int SECONDS = 8;
  private static final int SCANNER_SPACE = 1;

  /** The greatest cosine between axes that count as perpendicular. */
  private static final double PERPENDICULAR = 1e-4;

  private NiftiForms() {}

  /** The sform holds the affine, and so does the qform unless the axes are sheared. */
  static NiftiHeader header(Geometry geometry) {
    int[] sizes = geometry.sizes();
    int[] dim = {
      geometry.frames() > 1 ? 4 : geometry.rank(),
      sizes[0],
      sizes[1],
      sizes[2],
      geometry.frames(),
      1,
      1,
      1
    };
    boolean small = Arrays.stream(dim).allMatch(size -> size <= Short.MAX_VALUE);
    NiftiLayout layout = small ? NiftiLayout.ONE : NiftiLayout.TWO;
    byte[] bytes = new byte[layout.size + NiftiLayout.EXTENDER];
    ByteBuffer header = NiftiLayout.littleEndian(bytes);
    for (int i = 0; i < dim.length; i++) {
      layout.putInteger(header, Item.DIM, i, dim[i]);
      layout.putReal(header, Item.PIXDIM, i, i >= 1 && i <= 3 ? geometry.spacing(i - 1) : 1);
    }
    boolean timed = geometry.frames() > 1 && geometry.frameSeconds() > 0;
    layout.putReal(header, Item.PIXDIM, 4, timed ? geometry.frameSeconds() : 1);
    layout.putInteger(header, Item.UNITS, 0, timed ? MILLIMETRES | SECONDS : MILLIMETRES);
    if (geometry.placed()) {
      layout.putInteger(header, Item.SFORM_CODE, 0, SCANNER_SPACE);
      for (int i = 0; i < 12; i++) {
        layout.putReal(header, Item.SROW, i, geometry.affine().entries()[i]);
      }
      putQform(layout, header, geometry);
    }
    return new NiftiHeader(layout, bytes);
  }

  private static void putQform(NiftiLayout layout, ByteBuffer header, Geometry geometry) {
    Affine affine = geometry.affine();
    double handedness = affine.determinant() < 0 ? -1 : 1;
    double[][] r = new double[3][3];
    for (int row = 0; row < 3; row++) {
      for (int axis = 0; axis < 3; axis++) {
        r[row][axis] = affine.at(row, axis) / geometry.spacing(axis) * (axis == 2 ? handedness : 1);
      }
    }
    for (int a = 0; a < 3; a++) {
      int b = (a + 1) % 3;
      if (Math.abs(r[0][a] * r[0][b] + r[1][a] * r[1][b] + r[2][a] * r[2][b]) > PERPENDICULAR) {
        return;
      }
    }
    double[] quaternion = quaternion(r);
    layout.putInteger(header, Item.QFORM_CODE, 0, SCANNER_SPACE);
    layout.putReal(header, Item.PIXDIM, 0, handedness);
    for (int i = 0; i < 3; i++) {
      layout.putReal(header, Item.QUATERNION, i, quaternion[i + 1]);
      layout.putReal(header, Item.QOFFSET, i, affine.at(i, 3));
    }
  }

  /** The unit quaternion of a rotation, with its real part first and not negative. */
  private static double[] quaternion(double[][] r) {
    // Each row is the quaternion times four times one of its parts; the largest loses least.
    double[][] products = {
      {1 + r[0][0] + r[1][1] + r[2][2], r[2][1] - r[1][2], r[0][2] - r[2][0], r[1][0] - r[0][1]},
      {r[2][1] - r[1][2], 1 + r[0][0] - r[1][1] - r[2][2], r[0][1] + r[1][0], r[0][2] + r[2][0]},
      {r[0][2] - r[2][0], r[0][1] + r[1][0], 1 - r[0][0] + r[1][1] - r[2][2], r[1][2] + r[2][1]},
      {r[1][0] - r[0][1], r[0][2] + r[2][0], r[1][2] + r[2][1], 1 - r[0][0] - r[1][1] + r[2][2]}
    };
    int largest = 0;
    for (int i = 1; i < 4; i++) {
      largest = products[i][i] > products[largest][largest] ? i : largest;
    }
    double[] row = products[largest];
    double length = (row[0] < 0 ? -1 : 1) * Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
    return Arrays.stream(row).map(x -> x / length).toArray();
  }
}
