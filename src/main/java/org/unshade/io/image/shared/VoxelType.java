package org.unshade.io.image.shared;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.unshade.io.Location;
import org.unshade.settings.InputException;

/** The real scalar types, with NIfTI's codes, and their conversion to float. */
public enum VoxelType {
  UINT8(2, 1),
  INT16(4, 2),
  INT32(8, 4),
  FLOAT32(16, 4),
  FLOAT64(64, 8),
  INT8(256, 1),
  UINT16(512, 2),
  UINT32(768, 4),
  INT64(1024, 8),
  UINT64(1280, 8);

  public final int code;
  public final int bytes;

  VoxelType(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  public static Optional<VoxelType> withCode(int code) {
    return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
  }

  /** Why a file with a code that no type has is not read. */
  public static InputException refusal(int code, Location file) {
    return switch (code) {
      case 32, 1792, 2048 -> ImageErrors.complex(file);
      case 128, 2304 -> ImageErrors.colour(file);
      case 1, 1536 ->
          new InputException(
              file + " holds " + (code == 1 ? "1-bit" : "128-bit") + " voxels",
              "convert them to float32");
      default -> ImageErrors.damaged(file, "its voxel type " + code + " is not one of NIfTI's");
    };
  }

  public boolean isInteger() {
    return this != FLOAT32 && this != FLOAT64;
  }

  /** An integer type's least number. */
  public double least() {
    boolean unsigned = this == UINT8 || this == UINT16 || this == UINT32 || this == UINT64;
    return unsigned ? 0 : -Math.scalb(1.0, Byte.SIZE * bytes - 1);
  }

  /** An integer type's greatest number that a double holds. */
  public double greatest() {
    return Math.floor(Math.nextDown(least() + Math.scalb(1.0, Byte.SIZE * bytes)));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Converts the buffer's first values as they are. The common types have loops of their own. */
  void decode(ByteBuffer from, float[] to, int start, int count) {
    switch (this) {
      case FLOAT32 -> from.asFloatBuffer().get(to, start, count);
      case UINT8 -> decodeBytes(from, to, start, count);
      case INT16 -> decodeShorts(from, -1, to, start, count);
      case UINT16 -> decodeShorts(from, 0xffff, to, start, count);
      default -> decodeWide(from, 1, 0, to, start, count);
    }
  }

  /** Converts the buffer's first values, and rounds only once they are scaled. */
  void decodeScaled(
      ByteBuffer from, double slope, double intercept, float[] to, int start, int count) {
    if (bytes > Short.BYTES && this != FLOAT32) {
      decodeWide(from, slope, intercept, to, start, count);
      return;
    }
    decode(from, to, start, count);
    for (int i = start; i < start + count; i++) {
      to[i] = (float) (to[i] * slope + intercept);
    }
  }

  /** Rounds values for an 8- or 16-bit type, NaN to its least, and counts those it had to clip. */
  public int round(float[] values) {
    if (this == FLOAT32) {
      return 0;
    }
    float least = (float) least();
    float greatest = (float) greatest();
    int clipped = 0;
    for (int i = 0; i < values.length; i++) {
      float rounded = (float) Math.rint(values[i]);
      boolean inside = rounded >= least && rounded <= greatest;
      values[i] = inside ? rounded : rounded > greatest ? greatest : least;
      clipped += inside ? 0 : 1;
    }
    return clipped;
  }

  private static void decodeBytes(ByteBuffer from, float[] to, int start, int count) {
    byte[] values = new byte[count];
    from.get(0, values);
    for (int i = 0; i < count; i++) {
      to[start + i] = values[i] & 0xff;
    }
  }

  private static void decodeShorts(ByteBuffer from, int mask, float[] to, int start, int count) {
    short[] values = new short[count];
    from.asShortBuffer().get(values);
    for (int i = 0; i < count; i++) {
      to[start + i] = values[i] & mask;
    }
  }

  private void decodeWide(
      ByteBuffer from, double slope, double intercept, float[] to, int start, int count) {
    for (int i = 0; i < count; i++) {
      to[start + i] = (float) (value(from, i * bytes) * slope + intercept);
    }
  }

  /** The number that starts at a byte. */
  public double value(ByteBuffer from, int at) {
    return switch (this) {
      case INT8 -> from.get(at);
      case INT32 -> from.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(at));
      case INT64 -> (double) from.getLong(at);
      case UINT64 -> (double) from.getLong(at) + (from.getLong(at) < 0 ? 0x1p64 : 0);
      case FLOAT64 -> from.getDouble(at);
      case UINT8 -> from.get(at) & 0xff;
      case INT16 -> from.getShort(at);
      case UINT16 -> from.getChar(at);
      case FLOAT32 -> from.getFloat(at);
    };
  }
}
