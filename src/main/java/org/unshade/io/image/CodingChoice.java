package org.unshade.io.image;

import java.util.Locale;
import java.util.function.Supplier;
import org.unshade.io.image.mgh.MghFormat;
import org.unshade.io.image.nifti.NiftiHeader;
import org.unshade.io.image.raster.RasterHeader;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageNames;
import org.unshade.io.image.shared.OutputType;
import org.unshade.io.image.shared.Slices;
import org.unshade.io.image.shared.VolumeHeader;
import org.unshade.io.image.shared.VoxelCoding;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.settings.InputException;
import org.unshade.settings.Numbers;

/** Chooses how a corrected image is stored, from what was asked and what its format offers. */
final class CodingChoice {
  /** Tissue that is rounded to fewer levels than this is no usable image. */
  private static final int FEWEST_LEVELS = 16;

  /** A float32 has no more digits, so a wider integer gains nothing from a smaller slope. */
  private static final double MOST_LEVELS = 1 << 24;

  /** With so few bits in the slope, its product with a 16-bit number is exact in float32. */
  private static final int SLOPE_BITS = 8;

  /** Evening a scan out may lift some fat or fluid beyond its type, but not this share of it. */
  private static final double MOST_CLIPPED = 0.1;

  private CodingChoice() {}

  /** Reads the slices once where the type is an integer, and refuses one that would ruin them. */
  static VoxelCoding of(String name, ImageHeader like, OutputType asked, Supplier<Slices> slices) {
    VoxelType type = type(name, like, asked);
    if (!type.isInteger()) {
      return VoxelCoding.plain(type);
    }
    ValueSurvey values = ValueSurvey.of(like, slices.get());
    boolean hasSlope = ImageNames.isNifti(name);
    VoxelCoding coding = hasSlope ? fitted(type, values) : VoxelCoding.plain(type);
    double levels = values.bright() / coding.slope();
    if (levels < FEWEST_LEVELS && (coding.isScaled() || !values.whole())) {
      throw ruin(
          name,
          type,
          String.format(Locale.ROOT, "round its tissue to about %.0f levels", Math.ceil(levels)),
          hasSlope && type.bytes == 1 && levels * Byte.MAX_VALUE > FEWEST_LEVELS);
    }
    double clipped = hasSlope ? 0 : values.shareBeyond(type);
    if (clipped > MOST_CLIPPED) {
      throw ruin(
          name,
          type,
          String.format(Locale.ROOT, "clip %.0f%% of its tissue", 100 * clipped),
          holds(VoxelType.INT16, values.least(), values.greatest()));
    }
    return coding;
  }

  /** Refuses a type that would ruin tissue that spans a range. */
  static void checkHolds(
      String name, ImageHeader like, OutputType asked, double least, double greatest) {
    VoxelType type = type(name, like, asked);
    if (type.isInteger() && !ImageNames.isNifti(name) && !holds(type, least, greatest)) {
      throw ruin(
          name,
          type,
          "clip or round away tissue that the scale puts at about "
              + Numbers.plain(least)
              + " to "
              + Numbers.plain(greatest),
          holds(VoxelType.INT16, least, greatest));
    }
  }

  private static boolean holds(VoxelType type, double least, double greatest) {
    return least >= type.least()
        && greatest <= type.greatest()
        && greatest - least >= FEWEST_LEVELS;
  }

  private static InputException ruin(String name, VoxelType type, String harm, boolean fitsInt16) {
    String cure = "ask for " + (fitsInt16 ? "int16 or " : "") + "float32 with --output-type";
    if (ImageNames.ending(name).equals(".png")) {
      cure = "write it as NIfTI" + (type == VoxelType.UINT8 ? ", or try --output-type uint16" : "");
    }
    return new InputException(name + " as " + type + " would " + harm, cure);
  }

  private static VoxelType type(String name, ImageHeader like, OutputType asked) {
    String ending = ImageNames.ending(name);
    boolean hasSlope = ImageNames.isNifti(name);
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
    return type;
  }

  /** A coding that clips no finite value and keeps 0 exact, so that a background stays one. */
  private static VoxelCoding fitted(VoxelType type, ValueSurvey range) {
    if (range.whole() && range.least() >= type.least() && range.greatest() <= type.greatest()) {
      return VoxelCoding.plain(type);
    }
    double top = Math.min(type.greatest(), MOST_LEVELS);
    if (range.least() == 0 || type.least() < 0) {
      double slope = Math.max(range.greatest(), -range.least()) / top;
      return new VoxelCoding(type, Math.max(Math.nextUp((float) slope), Float.MIN_NORMAL), 0);
    }
    double span = (double) range.greatest() - range.least();
    double exact = Math.max(span / (Math.min(top, Character.MAX_VALUE) - 1), Float.MIN_NORMAL);
    double unit = Math.scalb(1.0, Math.getExponent(exact) + 1 - SLOPE_BITS);
    double slope = Math.ceil(exact / unit) * unit;
    return new VoxelCoding(type, slope, Math.floor(range.least() / slope) * slope);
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
