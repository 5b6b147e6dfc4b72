package org.unshade.io.image.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/** The data elements of a DICOM file, one after another, as part 5 of the standard encodes them. */
final class ElementStream {
  static final long UNDEFINED_LENGTH = 0xFFFF_FFFFL;

  /** The value representations that have a length of 16 bits. All others have one of 32. */
  private static final Set<String> SHORT_LENGTH =
      Set.of("AE AS AT CS DA DS DT FL FD IS LO LT PN SH SL SS ST TM UI UL US".split(" ", -1));

  private static final int ITEM_GROUP = 0xFFFE;

  /**
   * The start of an element.
   *
   * @param unknown whether its representation is UN, in which any items are encoded implicitly
   */
  record Element(int tag, long length, boolean unknown) {}

  private final InputStream in;
  private final ByteOrder order;
  private long position;

  /** The stream must support marks. */
  ElementStream(InputStream in, ByteOrder order) {
    this.in = in;
    this.order = order;
  }

  long position() {
    return position;
  }

  /** Up to so many of the next bytes, which stay unread. */
  byte[] peek(int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return bytes;
  }

  /** Whether the next element names its value representation. Files misstate this at times. */
  boolean seemsExplicit() throws IOException {
    byte[] start = peek(6);
    return start.length == 6 && Character.isUpperCase(start[4]) && Character.isUpperCase(start[5]);
  }

  Element next(boolean explicit) throws IOException {
    ByteBuffer start = read(8);
    int group = Short.toUnsignedInt(start.getShort(0));
    int tag = group << 16 | Short.toUnsignedInt(start.getShort(2));
    if (!explicit || group == ITEM_GROUP) {
      return new Element(tag, Integer.toUnsignedLong(start.getInt(4)), false);
    }
    String representation = ISO_8859_1.decode(start.slice(4, 2)).toString();
    long length =
        SHORT_LENGTH.contains(representation)
            ? Short.toUnsignedInt(start.getShort(6))
            : Integer.toUnsignedLong(read(4).getInt());
    return new Element(tag, length, representation.equals("UN"));
  }

  ByteBuffer read(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  void skip(long count) throws IOException {
    in.skipNBytes(count);
    position += count;
  }
}
