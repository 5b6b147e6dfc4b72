package org.unshade.io.image.nifti;

import static org.unshade.io.image.nifti.NiftiLayout.ONE;

import java.nio.ByteBuffer;
import org.unshade.io.image.nifti.NiftiLayout.Item;

/** Restates an Analyze 7.5 header, with SPM's use of its origin field, as NIfTI-1. */
final class AnalyzeHeader {
  private static final int DESCRIPTION = 148;
  private static final int DESCRIPTION_AND_AUXILIARY_FILE = 104;
  private static final int ORIGIN = 253;
  private static final int ALIGNED_SPACE = 2;

  private AnalyzeHeader() {}

  /** Fills an empty header. Analyze has other things where NIfTI keeps the fields not copied. */
  static void convert(ByteBuffer analyze, ByteBuffer nifti) {
    ONE.copy(Item.DIM, analyze, nifti);
    ONE.copy(Item.DATATYPE, analyze, nifti);
    ONE.copy(Item.SLOPE_AND_INTERCEPT, analyze, nifti);
    ONE.copy(Item.PIXDIM, analyze, nifti);
    ONE.putReal(nifti, Item.PIXDIM, 0, 1);
    nifti.put(DESCRIPTION, analyze, DESCRIPTION, DESCRIPTION_AND_AUXILIARY_FILE);
    if (!hasOrigin(analyze)) {
      return;
    }
    ONE.putInteger(nifti, Item.SFORM_CODE, 0, ALIGNED_SPACE);
    for (int axis = 0; axis < 3; axis++) {
      double spacing = Math.abs(ONE.real(analyze, Item.PIXDIM, axis + 1));
      double step = (axis == 0 ? -1 : 1) * (spacing > 0 ? spacing : 1);
      ONE.putReal(nifti, Item.SROW, 5 * axis, step);
      ONE.putReal(nifti, Item.SROW, 4 * axis + 3, -step * (origin(analyze, axis) - 1));
    }
  }

  /** Other programs keep text there, which reads as a voxel far outside the grid. */
  private static boolean hasOrigin(ByteBuffer analyze) {
    boolean stated = false;
    for (int axis = 0; axis < 3; axis++) {
      long size = ONE.integer(analyze, Item.DIM, axis + 1);
      int origin = origin(analyze, axis);
      if (origin <= -size || origin >= 2 * size) {
        return false;
      }
      stated |= origin != 0;
    }
    return stated;
  }

  private static int origin(ByteBuffer analyze, int axis) {
    return analyze.getShort(ORIGIN + Short.BYTES * axis);
  }
}
