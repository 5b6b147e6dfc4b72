package org.unshade.io.image.nifti;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Where each version of the NIfTI standard keeps the header's fields, and in what type. */
public enum NiftiLayout {
  ONE(348),
  TWO(540);

  /** The bytes between a header and its extensions; the first says whether there are any. */
  static final int EXTENDER = 4;

  /** A header's numbers: their count, then their offset and width in NIfTI-1 and in NIfTI-2. */
  enum Item {
    HEADER_SIZE(1, 0, 4, 0, 4),
    DIM_INFO(1, 39, 1, 524, 1),
    DIM(8, 40, 2, 16, 8),
    INTENT_PARAMETERS(3, 56, 4, 80, 8),
    INTENT_CODE(1, 68, 2, 504, 4),
    DATATYPE(1, 70, 2, 12, 2),
    BITPIX(1, 72, 2, 14, 2),
    SLICE_START(1, 74, 2, 224, 8),
    PIXDIM(8, 76, 4, 104, 8),
    VOX_OFFSET(1, 108, 4, 168, 8),
    SLOPE_AND_INTERCEPT(2, 112, 4, 176, 8),
    SLICE_END(1, 120, 2, 232, 8),
    UNITS(1, 123, 1, 500, 4),
    SLICE_CODE(1, 122, 1, 496, 4),
    DISPLAY_RANGE(2, 124, 4, 192, 8),
    TIMING(2, 132, 4, 208, 8),
    QFORM_CODE(1, 252, 2, 344, 4),
    SFORM_CODE(1, 254, 2, 348, 4),
    QUATERNION(3, 256, 4, 352, 8),
    QOFFSET(3, 268, 4, 376, 8),
    SROW(12, 280, 4, 400, 8),
    INTENT_NAME(16, 328, 1, 508, 1);

    private final int count;
    private final int offsetOne;
    private final int widthOne;
    private final int offsetTwo;
    private final int widthTwo;

    Item(int count, int offsetOne, int widthOne, int offsetTwo, int widthTwo) {
      this.count = count;
      this.offsetOne = offsetOne;
      this.widthOne = widthOne;
      this.offsetTwo = offsetTwo;
      this.widthTwo = widthTwo;
    }
  }

  final int size;

  NiftiLayout(int size) {
    this.size = size;
  }

  /** The version whose header starts with these bytes, in either byte order. */
  public static Optional<NiftiLayout> startingWith(byte[] start) {
    int stated = littleEndian(Arrays.copyOf(start, Integer.BYTES)).getInt();
    return Arrays.stream(values())
        .filter(layout -> stated == layout.size || Integer.reverseBytes(stated) == layout.size)
        .findFirst();
  }

  public static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  long integer(ByteBuffer header, Item item, int index) {
    int at = offset(item, index);
    return switch (width(item)) {
      case 1 -> header.get(at) & 0xff;
      case 2 -> header.getShort(at);
      case 4 -> header.getInt(at);
      default -> header.getLong(at);
    };
  }

  void putInteger(ByteBuffer header, Item item, int index, long value) {
    int at = offset(item, index);
    switch (width(item)) {
      case 1 -> header.put(at, (byte) value);
      case 2 -> header.putShort(at, (short) value);
      case 4 -> header.putInt(at, (int) value);
      default -> header.putLong(at, value);
    }
  }

  double real(ByteBuffer header, Item item, int index) {
    int at = offset(item, index);
    return this == ONE ? header.getFloat(at) : header.getDouble(at);
  }

  void putReal(ByteBuffer header, Item item, int index, double value) {
    if (this == ONE) {
      header.putFloat(offset(item, index), (float) value);
    } else {
      header.putDouble(offset(item, index), value);
    }
  }

  /** The voxels' offset, which only NIfTI-1 keeps as a real number. */
  long voxelOffset(ByteBuffer header) {
    return this == ONE
        ? (long) real(header, Item.VOX_OFFSET, 0)
        : integer(header, Item.VOX_OFFSET, 0);
  }

  /** Makes the header that of a single file whose voxels follow it at once. */
  void markSingleFile(ByteBuffer header) {
    putInteger(header, Item.HEADER_SIZE, 0, size);
    if (this == ONE) {
      putReal(header, Item.VOX_OFFSET, 0, header.capacity());
      header.put(344, "n+1\0".getBytes(StandardCharsets.US_ASCII));
    } else {
      putInteger(header, Item.VOX_OFFSET, 0, header.capacity());
      header.put(4, "n+2\0\r\n\032\n".getBytes(StandardCharsets.US_ASCII));
    }
  }

  /** Turns a single file's header into that of a pair, whose voxels start their own file. */
  public void markPair(ByteBuffer header) {
    if (this == ONE) {
      putReal(header, Item.VOX_OFFSET, 0, 0);
    } else {
      putInteger(header, Item.VOX_OFFSET, 0, 0);
    }
    header.put(this == ONE ? 345 : 5, (byte) 'i');
  }

  /** False for Analyze, NIfTI-1's forerunner of the same size. */
  boolean hasMagic(ByteBuffer header) {
    String magic =
        StandardCharsets.US_ASCII.decode(header.slice(this == ONE ? 344 : 4, 3)).toString();
    String version = this == ONE ? "1" : "2";
    return magic.equals("n+" + version) || magic.equals("ni" + version);
  }

  void copy(Item item, ByteBuffer from, ByteBuffer to) {
    for (int i = 0; i < item.count; i++) {
      putInteger(to, item, i, integer(from, item, i));
    }
  }

  void clear(ByteBuffer header, Item item) {
    for (int i = 0; i < item.count; i++) {
      putInteger(header, item, i, 0);
    }
  }

  private int width(Item item) {
    return this == ONE ? item.widthOne : item.widthTwo;
  }

  private int offset(Item item, int index) {
    return (this == ONE ? item.offsetOne : item.offsetTwo) + index * width(item);
  }
}
