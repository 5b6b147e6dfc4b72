package org.unshade.io.image;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.GZIPOutputStream;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.Slices;

/** Small files laid out by the offsets of the standard, without the code under test. */
final class Niftis {
  private Niftis() {}

  /** A NIfTI-1 file with spacings of 2, 3 and 4, positioned at its voxels, which are zero. */
  static ByteBuffer one(ByteOrder order, int datatype, int width, int offset, int... sizes) {
    int count = 1;
    for (int size : sizes) {
      count *= size;
    }
    ByteBuffer file = ByteBuffer.allocate(offset + count * width).order(order);
    file.putInt(0, 348).putShort(40, (short) sizes.length).putShort(70, (short) datatype);
    for (int i = 0; i < sizes.length; i++) {
      file.putShort(42 + 2 * i, (short) sizes[i]);
    }
    file.putFloat(80, 2).putFloat(84, 3).putFloat(88, 4).putFloat(108, offset);
    return file.put(344, "n+1".getBytes(US_ASCII)).position(offset);
  }

  /** A little-endian uint8 file whose voxels count up from 0. */
  static ByteBuffer counting(int... sizes) {
    ByteBuffer file = one(ByteOrder.LITTLE_ENDIAN, 2, 1, 352, sizes);
    for (int value = 0; file.hasRemaining(); value++) {
      file.put((byte) value);
    }
    return file;
  }

  /** A NIfTI-2 row of the int16 values 7 and -8, with an sform that shifts x by 10. */
  static ByteBuffer two(ByteOrder order) {
    ByteBuffer file = ByteBuffer.allocate(548).order(order);
    file.putInt(0, 540).put(4, "n+2\0\r\n\032\n".getBytes(US_ASCII)).putShort(12, (short) 4);
    file.putLong(16, 3).putLong(24, 2).putLong(32, 1).putLong(40, 1).putLong(168, 544);
    file.putInt(348, 1).putDouble(400, 2).putDouble(424, 10).putDouble(440, 3).putDouble(480, 4);
    return file.putShort(544, (short) 7).putShort(546, (short) -8);
  }

  static byte[] bytes(ByteBuffer file) {
    byte[] bytes = new byte[file.capacity()];
    file.get(0, bytes);
    return bytes;
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(out)) {
      gzip.write(bytes);
    }
    return out.toByteArray();
  }

  /** Writes an image's own voxels again. */
  static byte[] written(Image image, ImageRole role, String name) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Slices slices =
        (frame, z, slice) ->
            System.arraycopy(
                image.frames().get(frame).voxels(), z * slice.length, slice, 0, slice.length);
    ImageWriter.write(out, image.header(), role, name, slices);
    return out.toByteArray();
  }
}
