package org.unshade.io.gzip;

import java.util.Arrays;

/** Builds the canonical Huffman codes of RFC 1951. */
final class HuffmanCode {
  /** The format allows 15 bits. With 13, the codes of two bytes fit one entry. */
  static final int LONGEST = 13;

  /** An entry holds its code's length in this many low bits, and the code above them. */
  static final int LENGTH_BITS = 6;

  static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  static final int BYTE_VALUES = 1 << Byte.SIZE;

  private HuffmanCode() {}

  /**
   * An entry for each symbol, with its code's bits in the order in which they are sent. Symbols
   * with a count of zero get a code too, since the counts are only a sample's.
   */
  static int[] entries(int[] counts) {
    int[] lengths = lengths(counts, 0);
    for (int flattening = 1; longest(lengths) > LONGEST; flattening++) {
      lengths = lengths(counts, flattening);
    }
    int[] entries = new int[counts.length];
    int code = 0;
    for (int length = 1; length <= LONGEST; length++, code <<= 1) {
      for (int symbol = 0; symbol < counts.length; symbol++) {
        if (lengths[symbol] == length) {
          entries[symbol] = (reversed(code++, length) << LENGTH_BITS) | length;
        }
      }
    }
    return entries;
  }

  /** Fills a table with the entry of each two bytes in a row, the first in the index's low bits. */
  static void pairUp(int[] entries, int[] pairs) {
    int[] row = new int[BYTE_VALUES];
    int[] scales = new int[BYTE_VALUES];
    Arrays.setAll(scales, first -> 1 << (entries[first] & LENGTH_MASK));
    for (int second = 0; second < BYTE_VALUES; second++) {
      pairWith(entries, scales, entries[second], row);
      System.arraycopy(row, 0, pairs, second * BYTE_VALUES, BYTE_VALUES);
    }
  }

  private static void pairWith(int[] entries, int[] scales, int second, int[] row) {
    int code = second & ~LENGTH_MASK;
    int length = second & LENGTH_MASK;
    for (int first = 0; first < row.length; first++) {
      row[first] = entries[first] + code * scales[first] + length;
    }
  }

  static int reversed(int code, int length) {
    return Integer.reverse(code) >>> (Integer.SIZE - length);
  }

  /** Huffman's merging with two queues: the sorted leaves, and the inner nodes as they are made. */
  private static int[] lengths(int[] counts, int flattening) {
    int leaves = counts.length;
    long[] sorted = new long[leaves];
    for (int symbol = 0; symbol < leaves; symbol++) {
      sorted[symbol] = (((counts[symbol] >> flattening) + 1L) << Integer.SIZE) | symbol;
    }
    Arrays.sort(sorted);
    long[] weights = new long[2 * leaves - 1];
    for (int leaf = 0; leaf < leaves; leaf++) {
      weights[leaf] = sorted[leaf] >> Integer.SIZE;
    }
    int[] parents = new int[weights.length];
    int leaf = 0;
    int inner = leaves;
    for (int node = leaves; node < weights.length; node++) {
      for (int side = 0; side < 2; side++) {
        boolean takeLeaf = leaf < leaves && (inner == node || weights[leaf] <= weights[inner]);
        int child = takeLeaf ? leaf++ : inner++;
        parents[child] = node;
        weights[node] += weights[child];
      }
    }
    int[] depths = new int[weights.length];
    int[] lengths = new int[leaves];
    for (int node = weights.length - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
      if (node < leaves) {
        lengths[(int) sorted[node]] = depths[node];
      }
    }
    return lengths;
  }

  private static int longest(int[] lengths) {
    int longest = 0;
    for (int length : lengths) {
      longest = Math.max(longest, length);
    }
    return longest;
  }
}
