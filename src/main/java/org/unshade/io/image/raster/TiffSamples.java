package org.unshade.io.image.raster;

import java.awt.image.Raster;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.unshade.io.Location;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.settings.InputException;

/** The kinds of TIFF sample that the JDK's decoder gives as bare bits, and their values. */
enum TiffSamples {
  /** Any kind that is decoded rightly. */
  USUAL,
  INT8,
  UINT32,
  FLOAT16;

  private static final int HALF_FRACTION_BITS = 10;
  private static final int HALF_EXPONENTS = 31;

  /** The kind that a page's SampleFormat and BitsPerSample name. */
  static TiffSamples of(Location file, long format, long bits) {
    boolean real = format == BaselineTIFFTagSet.SAMPLE_FORMAT_FLOATING_POINT;
    boolean signed = format == BaselineTIFFTagSet.SAMPLE_FORMAT_SIGNED_INTEGER;
    if (format > BaselineTIFFTagSet.SAMPLE_FORMAT_UNDEFINED) {
      throw ImageErrors.complex(file);
    }
    if (real ? bits < Short.SIZE : (bits == Long.SIZE || (signed && bits % Byte.SIZE != 0))) {
      throw refusal(file, bits);
    }
    if (real) {
      return bits == Short.SIZE ? FLOAT16 : USUAL;
    }
    if (signed) {
      return bits == Byte.SIZE ? INT8 : USUAL;
    }
    return bits == Integer.SIZE ? UINT32 : USUAL;
  }

  static InputException refusal(Location file, long bits) {
    return new InputException(
        file + " has a kind of " + bits + "-bit sample that cannot be decoded",
        "save it as 16-bit or float32 grey");
  }

  /** The values of a row's samples in one band. */
  float[] row(Raster raster, int y, int band) {
    int width = raster.getWidth();
    float[] row = new float[width];
    if (this == USUAL) {
      return raster.getSamples(0, y, width, 1, band, row);
    }
    int[] bits = raster.getSamples(0, y, width, 1, band, new int[width]);
    for (int x = 0; x < width; x++) {
      row[x] =
          switch (this) {
            case INT8 -> (byte) bits[x];
            case FLOAT16 -> half(bits[x]);
            default -> (float) Integer.toUnsignedLong(bits[x]);
          };
    }
    return row;
  }

  /** The value of an IEEE 754 binary16. */
  private static float half(int bits) {
    int exponent = (bits >> HALF_FRACTION_BITS) & HALF_EXPONENTS;
    int one = 1 << HALF_FRACTION_BITS;
    int fraction = bits & (one - 1);
    float magnitude;
    if (exponent == HALF_EXPONENTS) {
      magnitude = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
    } else {
      magnitude =
          0x1p-24f * (exponent == 0 ? fraction : (float) (one + fraction) * (1 << (exponent - 1)));
    }
    return (bits & 0x8000) == 0 ? magnitude : -magnitude;
  }
}
