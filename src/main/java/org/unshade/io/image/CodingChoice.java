package org.unshade.io.image;

import java.util.function.Supplier;
import org.unshade.settings.InputException;
import org.unshade.volume.Grid;

/** Chooses how a corrected image is stored, from what was asked and what its format offers. */
final class CodingChoice {
  /** Rounding fractions that are all smaller than this would leave no usable image. */
  private static final int FEWEST_LEVELS = 16;

  /** A float32 has no more digits, so a wider integer gains nothing from a smaller slope. */
  private static final double MOST_LEVELS = 1 << 24;

  /** With so few bits in the slope, its product with a 16-bit number is exact in float32. */
  private static final int SLOPE_BITS = 8;

  /** The extremes of the finite values and 0, and whether all are whole numbers. */
  private record ValueRange(float least, float greatest, boolean whole) {}

  private CodingChoice() {}

  /** Reads the slices once where the type is an integer that the values may not suit. */
  static VoxelCoding of(String name, ImageHeader like, OutputType asked, Supplier<Slices> slices) {
    String ending = ImageNames.ending(name);
    boolean hasSlope = ending.startsWith(".nii");
    boolean picture = ImageNames.PICTURES.contains(ending);
    VoxelType stored = storedType(like);
    boolean scaled = isScaled(like);
    VoxelType wanted =
        switch (asked) {
          case DEFAULT -> picture ? stored : VoxelType.FLOAT32;
          case FLOAT32 -> VoxelType.FLOAT32;
          case INT16 -> VoxelType.INT16;
          case UINT16 -> VoxelType.UINT16;
          case UINT8 -> VoxelType.UINT8;
          case SAME -> scaled && !hasSlope && stored.isInteger() ? VoxelType.FLOAT32 : stored;
        };
    VoxelType type = ending.startsWith(".mg") ? MghFormat.nearest(wanted) : wanted;
    if (ending.equals(".png") && type != VoxelType.UINT8 && type != VoxelType.UINT16) {
      throw new InputException(
          name + " is a PNG, which cannot hold " + type, "ask for uint8, uint16 or another format");
    }
    if (!type.isInteger() || (!hasSlope && stored.isInteger() && !scaled)) {
      return VoxelCoding.plain(type);
    }
    ValueRange range = range(like, slices.get());
    if (hasSlope) {
      return fitted(type, range);
    }
    if (!range.whole && Math.max(range.greatest, -range.least) < FEWEST_LEVELS) {
      throw new InputException(
          "%s has no slope, so as %s its values, all below %s, would lose their contrast"
              .formatted(name, type, FEWEST_LEVELS),
          "ask for float32, or for NIfTI");
    }
    return VoxelCoding.plain(type);
  }

  /** A coding that clips no finite value and keeps 0 exact, so that a background stays one. */
  private static VoxelCoding fitted(VoxelType type, ValueRange range) {
    if (range.whole && range.least >= type.least() && range.greatest <= type.greatest()) {
      return VoxelCoding.plain(type);
    }
    double top = Math.min(type.greatest(), MOST_LEVELS);
    if (range.least == 0 || type.least() < 0) {
      double slope = Math.max(range.greatest, -range.least) / top;
      return new VoxelCoding(type, Math.max(Math.nextUp((float) slope), Float.MIN_NORMAL), 0);
    }
    double span = (double) range.greatest - range.least;
    double exact = Math.max(span / (Math.min(top, Character.MAX_VALUE) - 1), Float.MIN_NORMAL);
    double unit = Math.scalb(1.0, Math.getExponent(exact) + 1 - SLOPE_BITS);
    double slope = Math.ceil(exact / unit) * unit;
    return new VoxelCoding(type, slope, Math.floor(range.least / slope) * slope);
  }

  private static ValueRange range(ImageHeader like, Slices slices) {
    Grid grid = like.grid();
    float[] slice = new float[grid.nx() * grid.ny()];
    float least = 0;
    float greatest = 0;
    boolean whole = true;
    for (int frame = 0, frames = like.frames(); frame < frames; frame++) {
      for (int z = 0; z < grid.nz(); z++) {
        slices.fill(frame, z, slice);
        for (float value : slice) {
          if (Float.isFinite(value)) {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
            whole &= value == Math.rint(value);
          }
        }
      }
    }
    return new ValueRange(least, greatest, whole);
  }

  static VoxelType storedType(ImageHeader header) {
    if (header instanceof NiftiHeader nifti) {
      return nifti.coding().type();
    }
    return header instanceof VolumeHeader volume ? volume.type() : ((RasterHeader) header).type();
  }

  private static boolean isScaled(ImageHeader header) {
    return (header instanceof NiftiHeader nifti && nifti.coding().isScaled())
        || (header instanceof VolumeHeader volume && volume.scaled());
  }
}
