package org.unshade.io.image.nifti;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.unshade.io.image.nifti.NiftiLayout.Item;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.io.image.shared.VoxelCoding;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/**
 * A NIfTI header, kept as its bytes so that whatever we do not interpret passes through.
 *
 * @param bytes little-endian, with extensions, and with sizes that are within the limits
 */
public record NiftiHeader(NiftiLayout layout, byte[] bytes) implements ImageHeader {

  public static NiftiHeader aligned(Grid grid) {
    int[] sizes = {grid.nx(), grid.ny(), grid.nz()};
    return NiftiForms.header(new Geometry(sizes, 1, false, Affine.aligned(grid), true, 0));
  }

  /** Any header as NIfTI. A picture lies along the world's axes. */
  public static NiftiHeader like(ImageHeader header) {
    if (header instanceof VolumeHeader volume) {
      return NiftiForms.header(volume.geometry());
    }
    return header instanceof NiftiHeader nifti ? nifti : aligned(header.grid());
  }

  /** Empty where the bytes are not those of {@link #toBytes}. */
  public static Optional<ImageHeader> stored(byte[] bytes) {
    return NiftiLayout.startingWith(bytes)
        .filter(layout -> layout.size + NiftiLayout.EXTENDER <= bytes.length)
        .filter(layout -> layout.size == NiftiLayout.littleEndian(bytes).getInt(0))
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
  public int sliceAxis() {
    int stated = (int) layout.integer(NiftiLayout.littleEndian(bytes), Item.DIM_INFO, 0) >> 4 & 3;
    return stated > 0 ? stated - 1 : Geometry.thickestAxis(grid());
  }

  public ImageHeader singleFrame() {
    byte[] copy = bytes.clone();
    ByteBuffer header = NiftiLayout.littleEndian(copy);
    layout.putInteger(header, Item.DIM, 0, Math.min(3, layout.integer(header, Item.DIM, 0)));
    for (int i = 4; i < 8; i++) {
      layout.putInteger(header, Item.DIM, i, 1);
    }
    if (frames() > 1) {
      clearIntent(header);
    }
    return new NiftiHeader(layout, copy);
  }

  @Override
  public Optional<Affine> conflictingQform() {
    return NiftiSpace.conflictingQform(layout, NiftiLayout.littleEndian(bytes), sizes());
  }

  @Override
  public String extension(ImageRole role) {
    return ".nii.gz";
  }

  @Override
  public byte[] toBytes() {
    return bytesFor(ImageRole.CORRECTED, VoxelCoding.plain(VoxelType.FLOAT32));
  }

  /** How the input's voxels were stored; a slope of 0 or NaN means none. */
  public VoxelCoding coding() {
    ByteBuffer header = NiftiLayout.littleEndian(bytes);
    VoxelType type =
        VoxelType.withCode((int) layout.integer(header, Item.DATATYPE, 0))
            .orElse(VoxelType.FLOAT32);
    double slope = layout.real(header, Item.SLOPE_AND_INTERCEPT, 0);
    double intercept = layout.real(header, Item.SLOPE_AND_INTERCEPT, 1);
    return slope == 0 || !Double.isFinite(slope)
        ? VoxelCoding.plain(type)
        : new VoxelCoding(type, slope, Double.isFinite(intercept) ? intercept : 0);
  }

  @Override
  public boolean isFlat() {
    return layout.integer(NiftiLayout.littleEndian(bytes), Item.DIM, 0) <= 2;
  }

  @Override
  public double frameSeconds() {
    ByteBuffer header = NiftiLayout.littleEndian(bytes);
    double step = layout.real(header, Item.PIXDIM, 4);
    double seconds =
        switch ((int) layout.integer(header, Item.UNITS, 0) >> 3 & 7) {
          case 0, 1 -> step;
          case 2 -> step / 1e3;
          case 3 -> step / 1e6;
          default -> 0;
        };
    return frames() > 1 && Geometry.isSpacing(seconds) ? seconds : 0;
  }

  /** All that precedes the voxels in an output file. */
  public byte[] bytesFor(ImageRole role, VoxelCoding coding) {
    byte[] copy = bytes.clone();
    ByteBuffer header = NiftiLayout.littleEndian(copy);
    VoxelType type = coding.type();
    layout.markSingleFile(header);
    layout.putInteger(header, Item.DATATYPE, 0, type.code);
    layout.putInteger(header, Item.BITPIX, 0, 8L * type.bytes);
    layout.putReal(header, Item.SLOPE_AND_INTERCEPT, 0, coding.slope());
    layout.putReal(header, Item.SLOPE_AND_INTERCEPT, 1, coding.intercept());
    layout.clear(header, Item.DISPLAY_RANGE);
    if (role != ImageRole.CORRECTED) {
      clearIntent(header);
    }
    return copy;
  }

  private void clearIntent(ByteBuffer header) {
    layout.clear(header, Item.INTENT_CODE);
    layout.clear(header, Item.INTENT_PARAMETERS);
    layout.clear(header, Item.INTENT_NAME);
  }

  /** The size of a dimension, counted from 1. */
  private int size(int dimension) {
    ByteBuffer header = NiftiLayout.littleEndian(bytes);
    boolean used = dimension <= layout.integer(header, Item.DIM, 0);
    return used ? (int) layout.integer(header, Item.DIM, dimension) : 1;
  }

  private int[] sizes() {
    return new int[] {size(1), size(2), size(3)};
  }

  private NiftiSpace space() {
    return NiftiSpace.of(layout, NiftiLayout.littleEndian(bytes), sizes());
  }
}
