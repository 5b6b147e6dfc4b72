package org.unshade.io.gzip;

import static org.unshade.io.gzip.HuffmanCode.LENGTH_BITS;
import static org.unshade.io.gzip.HuffmanCode.LENGTH_MASK;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Encodes deflate blocks (RFC 1951) four bytes at a time. Noisy floats hardly ever repeat an
 * earlier string, so none is searched for: a word is either four Huffman-coded bytes or part of a
 * run of equal words, as in a background or a mask.
 */
final class BlockEncoder {
  static final int BLOCK_BYTES = 1 << 19;

  private static final int END_OF_BLOCK = 256;
  private static final int SYMBOLS = 286;
  private static final int DYNAMIC_BLOCK = 2;
  private static final int LONGEST_RUN_WORDS = 64;

  /** A prime, so that the sample does not keep to some columns of the image. */
  static final int SAMPLE_STEP = 29;

  /** The lengths of distance codes 0 to 3. Only the last, 4 bytes back, is used: as a set bit. */
  private static final int[] DISTANCE_CODE_LENGTHS = {1, 0, 0, 1};

  /** Words go through the hot loop in short calls, which a cold JVM compiles sooner. */
  private static final int WORDS_PER_CALL = 1024;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The bytes to encode, which the caller fills. */
  private final byte[] block;

  /** The present code's entries for two bytes at once. */
  private final int[] pairs = new int[HuffmanCode.BYTE_VALUES * HuffmanCode.BYTE_VALUES];

  /** The block's bits. A byte takes fewer than 16, and the slack also holds the block's header. */
  private final byte[] packed = new byte[2 * BLOCK_BYTES];

  /** The count of bits in {@code packed}. Its last, partial byte is clear above them. */
  private int position;

  BlockEncoder(byte[] block) {
    this.block = block;
  }

  /** Writes one block. Only the last may have a length that is no multiple of four. */
  void encode(int length, boolean last, OutputStream out) throws IOException {
    int count = length / Integer.BYTES;

    int[] code = HuffmanCode.entries(sample(count));
    HuffmanCode.pairUp(code, pairs);
    putHeader(code, last);
    for (int next = 0; next < count; ) {
      next = putLiterals(next, Math.min(count, next + WORDS_PER_CALL));
      next = putRun(code, next, count);
    }
    for (int i = count * Integer.BYTES; i < length; i++) {
      putSymbol(code[block[i] & 0xff]);
    }
    putSymbol(code[END_OF_BLOCK]);
    flush(last, out);
  }

  private int[] sample(int count) {
    int[] counts = new int[SYMBOLS];
    int repeats = 0;
    int runEnds = 0;
    for (int i = 1; i < count - 1; i += SAMPLE_STEP) {
      int word = word(i);
      if (word != word(i - 1)) {
        counts[word & 0xff]++;
        counts[(word >>> 8) & 0xff]++;
        counts[(word >>> 16) & 0xff]++;
        counts[word >>> 24]++;
      } else if (word == word(i + 1)) {
        repeats++;
      } else {
        runEnds++;
      }
    }
    for (int run = 1; run <= LONGEST_RUN_WORDS; run++) {
      counts[lengthSymbol(run)] += runEnds / (4 * run);
    }
    counts[lengthSymbol(LONGEST_RUN_WORDS)] += repeats / LONGEST_RUN_WORDS;
    return counts;
  }

  /** Sends every code length plainly in four bits, which costs 160 bytes a block. */
  private void putHeader(int[] code, boolean last) {
    put(last ? 1 : 0, 1);
    put(DYNAMIC_BLOCK, 2);
    put(SYMBOLS - (END_OF_BLOCK + 1), 5);
    put(DISTANCE_CODE_LENGTHS.length - 1, 5);
    put(15, 4); // All 19 lengths of the code for code lengths follow.
    put(0, 3 * 3); // Its three repeat symbols come first, and are unused.
    for (int length = 0; length < 1 << 4; length++) {
      put(4, 3);
    }
    for (int entry : code) {
      put(HuffmanCode.reversed(entry & LENGTH_MASK, 4), 4);
    }
    for (int length : DISTANCE_CODE_LENGTHS) {
      put(HuffmanCode.reversed(length, 4), 4);
    }
  }

  /** Sends words up to one that repeats its forerunner, and returns where it stopped. */
  private int putLiterals(int from, int to) {
    int[] code = pairs;
    byte[] out = packed;
    int at = position;
    long partial = out[at >>> 3] & 0xff;
    int previous = from == 0 ? ~word(0) : word(from - 1);
    int i = from;
    for (; i < to; i++) {
      int word = word(i);
      if (word == previous) {
        break;
      }
      previous = word;
      int low = code[word & 0xffff];
      int high = code[word >>> 16];
      // A shift takes only its count's low bits, which in an entry are the code's length.
      long bits = (low >>> LENGTH_BITS) | ((long) (high >>> LENGTH_BITS) << low);
      int length = (low + high) & LENGTH_MASK;
      partial |= bits << (at & 7);
      LONG.set(out, at >>> 3, partial);
      partial >>>= ((at & 7) + length) & ~7;
      at += length;
    }
    position = at;
    return i;
  }

  /** Sends the words that repeat the one before them, if any do, and returns where it stopped. */
  private int putRun(int[] code, int from, int count) {
    int repeated = word(from - 1);
    int limit = Math.min(count, from + LONGEST_RUN_WORDS);
    int end = from;
    while (end < limit && word(end) == repeated) {
      end++;
    }
    int run = end - from;
    if (run > 0) {
      int extraBits = extraBits(run);
      putSymbol(code[lengthSymbol(run)]);
      put((excess(run) & ((1 << extraBits) - 1)) | (1 << extraBits), extraBits + 1);
    }
    return end;
  }

  /** A run's bytes beyond the three of deflate's shortest match. */
  private static int excess(int runWords) {
    return runWords * Integer.BYTES - 3;
  }

  private static int extraBits(int runWords) {
    return Math.max(0, Integer.SIZE - 3 - Integer.numberOfLeadingZeros(excess(runWords)));
  }

  private static int lengthSymbol(int runWords) {
    int extraBits = extraBits(runWords);
    return END_OF_BLOCK + 1 + 4 * extraBits + (excess(runWords) >> extraBits);
  }

  private void putSymbol(int entry) {
    put(entry >>> LENGTH_BITS, entry & LENGTH_MASK);
  }

  private void put(long bits, int length) {
    int index = position >>> 3;
    LONG.set(packed, index, (packed[index] & 0xff) | bits << (position & 7));
    position += length;
  }

  private int word(int index) {
    return (int) WORD.get(block, index * Integer.BYTES);
  }

  /** Writes the whole bytes and keeps the rest for the next block; after the last, writes all. */
  private void flush(boolean last, OutputStream out) throws IOException {
    out.write(packed, 0, (last ? position + 7 : position) >>> 3);
    packed[0] = packed[position >>> 3];
    position %= Byte.SIZE;
  }
}
