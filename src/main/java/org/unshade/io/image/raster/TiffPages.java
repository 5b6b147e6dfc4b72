package org.unshade.io.image.raster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.unshade.io.Location;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.settings.InputException;

/**
 * Prepares a TIFF for the JDK's decoder, which would follow a circular list of pages for ever,
 * allocate whatever a strip claims, and refuse 16-bit pixels stored as differences from their left
 * neighbours, as OpenCV and Photoshop store them.
 *
 * @param samples the kind that each page has
 * @param differenced the pages that now decode to those differences
 */
record TiffPages(List<TiffSamples> samples, BitSet differenced) {
  private static final int ENTRY_BYTES = 12;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONGEST_DESCRIPTION = 4096;

  /** An entry's whole numbers, which start at an offset in the file. */
  private record Values(ByteBuffer tiff, int offset, int width, int count) {
    static Values of(ByteBuffer tiff, int entry) {
      int type = tiff.getShort(entry + 2);
      int width = type == ASCII ? 1 : type == SHORT ? Short.BYTES : Integer.BYTES;
      int count = tiff.getInt(entry + 4);
      boolean inline = (long) count * width <= Integer.BYTES;
      return new Values(tiff, inline ? entry + 8 : tiff.getInt(entry + 8), width, count);
    }

    /** The start of an entry that is text; empty where it lies outside the file. */
    String text() {
      int length = Math.min(count, LONGEST_DESCRIPTION);
      boolean inside = offset >= 0 && length >= 0 && offset <= tiff.capacity() - length;
      return inside ? ISO_8859_1.decode(tiff.slice(offset, length)).toString() : "";
    }

    long get(int index) {
      int at = offset + index * width;
      return width == Short.BYTES ? tiff.getChar(at) : Integer.toUnsignedLong(tiff.getInt(at));
    }
  }

  int count() {
    return samples.size();
  }

  /** Checks the pages, and edits the bytes so that differences and odd samples pass for pixels. */
  static TiffPages prepare(byte[] bytes, Location file) {
    ByteBuffer tiff = ByteBuffer.wrap(bytes);
    tiff.order(bytes[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    Set<Integer> seen = new HashSet<>();
    BitSet differenced = new BitSet();
    List<TiffSamples> samples = new ArrayList<>();
    String description = "";
    try {
      for (int page = tiff.getInt(4); page != 0; ) {
        if (!seen.add(page)) {
          throw ImageErrors.damaged(file, "its pages run in a circle");
        }
        int end = page + Short.BYTES + ENTRY_BYTES * tiff.getChar(page);
        Map<Integer, Values> tags = new HashMap<>();
        for (int entry = page + Short.BYTES; entry < end; entry += ENTRY_BYTES) {
          tags.put((int) tiff.getChar(entry), Values.of(tiff, entry));
        }
        checkByteCounts(tags, file);
        checkDepths(tags, file);
        Values text = tags.get(BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION);
        description = samples.isEmpty() && text != null ? text.text() : description;
        samples.add(hideSampleFormat(tags, file));
        differenced.set(seen.size() - 1, hidePredictor(tags));
        page = tiff.getInt(end);
      }
    } catch (IndexOutOfBoundsException beyondTheEnd) {
      throw pointsBeyondItsEnd(file);
    }
    TiffDescription.check(file, description, samples.size());
    return new TiffPages(samples, differenced);
  }

  private static void checkByteCounts(Map<Integer, Values> tags, Location file) {
    Values counts =
        tags.getOrDefault(
            BaselineTIFFTagSet.TAG_TILE_BYTE_COUNTS,
            tags.get(BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS));
    for (int i = 0; counts != null && i < counts.count; i++) {
      if (counts.get(i) > counts.tiff.capacity()) {
        throw pointsBeyondItsEnd(file);
      }
    }
  }

  /** For other depths the decoder would build a table of every possible value. */
  private static void checkDepths(Map<Integer, Values> tags, Location file) {
    Values depths = tags.get(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE);
    for (int i = 0; depths != null && i < depths.count; i++) {
      long bits = depths.get(i);
      if (bits > Short.SIZE && bits != Float.SIZE && bits != Double.SIZE) {
        throw new InputException(file + " has " + bits + "-bit samples", "save it with 16 or 32");
      }
    }
  }

  /** Has the decoder take an odd kind of sample for unsigned integers, which keeps its bits. */
  private static TiffSamples hideSampleFormat(Map<Integer, Values> tags, Location file) {
    Values format = tags.get(BaselineTIFFTagSet.TAG_SAMPLE_FORMAT);
    long bits = first(tags, BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE);
    TiffSamples samples =
        TiffSamples.of(
            file,
            format == null ? BaselineTIFFTagSet.SAMPLE_FORMAT_UNSIGNED_INTEGER : format.get(0),
            bits);
    if (samples == TiffSamples.USUAL) {
      return samples;
    }
    if (first(tags, BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL) > 1
        || first(tags, BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION)
            != BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO
        || (format != null && format.width != Short.BYTES)) {
      throw TiffSamples.refusal(file, bits);
    }
    if (format != null) {
      format.tiff.putShort(
          format.offset, (short) BaselineTIFFTagSet.SAMPLE_FORMAT_UNSIGNED_INTEGER);
    }
    return samples;
  }

  private static boolean hidePredictor(Map<Integer, Values> tags) {
    Values predictor = tags.get(BaselineTIFFTagSet.TAG_PREDICTOR);
    if (predictor == null
        || predictor.get(0) != BaselineTIFFTagSet.PREDICTOR_HORIZONTAL_DIFFERENCING
        || first(tags, BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE) != Short.SIZE
        || first(tags, BaselineTIFFTagSet.TAG_COMPRESSION) <= BaselineTIFFTagSet.COMPRESSION_NONE
        || first(tags, BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION)
            != BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO) {
      return false;
    }
    predictor.tiff.putShort(predictor.offset, (short) BaselineTIFFTagSet.PREDICTOR_NONE);
    return true;
  }

  private static long first(Map<Integer, Values> tags, int tag) {
    Values values = tags.get(tag);
    return values == null ? -1 : values.get(0);
  }

  private static InputException pointsBeyondItsEnd(Location file) {
    return ImageErrors.truncated(file, "its header points beyond its end");
  }
}
