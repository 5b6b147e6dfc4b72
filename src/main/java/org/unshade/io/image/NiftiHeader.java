package org.unshade.io.image;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.unshade.io.image.NiftiLayout.Item;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/**
 * A NIfTI header, kept as its bytes so that whatever we do not interpret passes through.
 *
 * @param bytes little-endian, with extensions, and with sizes that are within the limits
 */
record NiftiHeader(NiftiLayout layout, byte[] bytes) implements ImageHeader {
  private static final int MILLIMETRES = 2;
  private static final int SCANNER_SPACE = 1;

  /** How much thicker than both others an axis must be to count as the slice axis. */
  private static final double CLEARLY_THICKER = 1.2;

  static NiftiHeader aligned(Grid grid) {
    boolean small = Math.max(grid.nx(), Math.max(grid.ny(), grid.nz())) <= Short.MAX_VALUE;
    NiftiLayout layout = small ? NiftiLayout.ONE : NiftiLayout.TWO;
    byte[] bytes = new byte[layout.size + NiftiLayout.EXTENDER];
    ByteBuffer header = NiftiLayout.littleEndian(bytes);
    for (int i = 0; i < 8; i++) {
      boolean spatial = i >= 1 && i <= 3;
      layout.putInteger(header, Item.DIM, i, spatial ? grid.size(i - 1) : i == 0 ? 3 : 1);
      layout.putReal(header, Item.PIXDIM, i, spatial ? grid.spacing(i - 1) : 1);
    }
    for (int axis = 0; axis < 3; axis++) {
      layout.putReal(header, Item.SROW, 5 * axis, grid.spacing(axis));
    }
    layout.putInteger(header, Item.UNITS, 0, MILLIMETRES);
    layout.putInteger(header, Item.QFORM_CODE, 0, SCANNER_SPACE);
    layout.putInteger(header, Item.SFORM_CODE, 0, SCANNER_SPACE);
    return new NiftiHeader(layout, bytes);
  }

  /** Empty where the bytes are not those of {@link #toBytes}. */
  static Optional<ImageHeader> stored(byte[] bytes) {
    int stated = bytes.length < Integer.BYTES ? 0 : NiftiLayout.littleEndian(bytes).getInt(0);
    return NiftiLayout.withSize(stated)
        .filter(layout -> layout.size == stated && stated + NiftiLayout.EXTENDER <= bytes.length)
        .map(layout -> new NiftiHeader(layout, bytes.clone()));
  }

  @Override
  public Grid grid() {
    return space().grid();
  }

  @Override
  public Affine affine() {
    return space().affine();
  }

  @Override
  public boolean hasPlace() {
    return space().hasPlace();
  }

  @Override
  public int frames() {
    return size(4) * size(5) * size(6) * size(7);
  }

  @Override
  public ImageHeader singleFrame() {
    return new NiftiHeader(layout, bytesFor(ImageRole.FIELD));
  }

  @Override
  public int sliceAxis() {
    int stated = (int) layout.integer(NiftiLayout.littleEndian(bytes), Item.DIM_INFO, 0) >> 4 & 3;
    if (stated > 0) {
      return stated - 1;
    }
    Grid grid = grid();
    for (int axis = 0; axis < 2 && grid.nz() > 1; axis++) {
      if (grid.spacing(axis) > CLEARLY_THICKER * Math.max(grid.spacing(1 - axis), grid.dz())) {
        return axis;
      }
    }
    return 2;
  }

  @Override
  public String extension(ImageRole role) {
    return ".nii.gz";
  }

  @Override
  public byte[] toBytes() {
    return bytesFor(ImageRole.CORRECTED);
  }

  /** All that precedes the voxels in an output file. */
  byte[] bytesFor(ImageRole role) {
    byte[] copy = bytes.clone();
    ByteBuffer header = NiftiLayout.littleEndian(copy);
    VoxelType type = role.type(VoxelType.FLOAT32);
    layout.markSingleFile(header);
    layout.putInteger(header, Item.DATATYPE, 0, type.code);
    layout.putInteger(header, Item.BITPIX, 0, 8L * type.bytes);
    layout.putReal(header, Item.SLOPE_AND_INTERCEPT, 0, 1);
    layout.putReal(header, Item.SLOPE_AND_INTERCEPT, 1, 0);
    layout.clear(header, Item.DISPLAY_RANGE);
    if (role != ImageRole.CORRECTED) {
      layout.putInteger(header, Item.DIM, 0, Math.min(3, layout.integer(header, Item.DIM, 0)));
      for (int i = 4; i < 8; i++) {
        layout.putInteger(header, Item.DIM, i, 1);
      }
      layout.clear(header, Item.INTENT_CODE);
      layout.clear(header, Item.INTENT_PARAMETERS);
      layout.clear(header, Item.INTENT_NAME);
    }
    return copy;
  }

  /** The size of a dimension, counted from 1. */
  private int size(int dimension) {
    ByteBuffer header = NiftiLayout.littleEndian(bytes);
    boolean used = dimension <= layout.integer(header, Item.DIM, 0);
    return used ? (int) layout.integer(header, Item.DIM, dimension) : 1;
  }

  private NiftiSpace space() {
    int[] sizes = {size(1), size(2), size(3)};
    return NiftiSpace.of(layout, NiftiLayout.littleEndian(bytes), sizes);
  }
}
