package org.unshade.io.image.shared;

import java.nio.ByteBuffer;

/** How values are stored: each is its stored number times the slope, plus the intercept. */
public record VoxelCoding(VoxelType type, double slope, double intercept) {

  public static VoxelCoding plain(VoxelType type) {
    return new VoxelCoding(type, 1, 0);
  }

  public boolean isScaled() {
    return slope != 1 || intercept != 0;
  }

  /** Converts the buffer's first numbers. */
  public void decode(ByteBuffer from, float[] to, int start, int count) {
    if (isScaled()) {
      type.decodeScaled(from, slope, intercept, to, start, count);
    } else {
      type.decode(from, to, start, count);
    }
  }

  /** Fills the buffer's start, and counts the values clipped. NaN is one, and is stored as 0 is. */
  int encode(float[] from, int start, int count, ByteBuffer to) {
    if (type == VoxelType.FLOAT32) {
      to.asFloatBuffer().put(from, start, count);
      return 0;
    }
    if (type == VoxelType.FLOAT64) {
      for (int i = 0; i < count; i++) {
        to.putDouble(i * Double.BYTES, from[start + i]);
      }
      return 0;
    }
    double least = type.least();
    double greatest = type.greatest();
    double zero = Math.rint(-intercept / slope);
    int clipped = 0;
    for (int i = 0; i < count; i++) {
      double number = Math.rint((from[start + i] - intercept) / slope);
      if (!(number >= least && number <= greatest)) {
        number = number > greatest ? greatest : number < least ? least : zero;
        clipped++;
      }
      switch (type.bytes) {
        case 1 -> to.put(i, (byte) (int) number);
        case 2 -> to.putShort(2 * i, (short) (int) number);
        case 4 -> to.putInt(4 * i, (int) (long) number);
        default -> to.putLong(8 * i, (long) (number < 0x1p63 ? number : number - 0x1p64));
      }
    }
    return clipped;
  }
}
