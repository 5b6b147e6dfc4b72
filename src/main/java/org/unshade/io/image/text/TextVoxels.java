package org.unshade.io.image.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.unshade.io.Location;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.VoxelReader;
import org.unshade.settings.InputException;

/** Reads values that are written as decimal numbers, between blanks or commas. */
final class TextVoxels implements VoxelReader {
  private static final int LONGEST_NUMBER = 400;

  /** So many digits, and a power of ten no greater, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private final InputStream in;
  private final Location file;
  private final byte[] word = new byte[LONGEST_NUMBER];

  /** The stream must be buffered. */
  TextVoxels(InputStream in, Location file) {
    this.in = in;
    this.file = file;
  }

  @Override
  public void read(float[] to, int start, int count) throws IOException {
    for (int i = start; i < start + count; i++) {
      to[i] = (float) value(nextWord());
    }
  }

  private int nextWord() throws IOException {
    int length = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next != ',' && !Character.isWhitespace(next)) {
        if (length == word.length) {
          throw noNumber(length);
        }
        word[length++] = (byte) next;
      } else if (length > 0) {
        break;
      }
    }
    if (length == 0) {
      throw new EOFException();
    }
    return length;
  }

  /** Short plain decimals, which nearly all are, take no allocation. */
  private double value(int length) {
    long number = 0;
    long divisor = 0;
    int digits = 0;
    for (int i = word[0] == '-' ? 1 : 0; i < length; i++) {
      if (word[i] == '.' && divisor == 0) {
        divisor = 1;
      } else if (word[i] >= '0' && word[i] <= '9' && ++digits <= EXACT_DIGITS) {
        number = 10 * number + (word[i] - '0');
        divisor *= 10;
      } else {
        return TextHeader.number(text(length)).orElseThrow(() -> noNumber(length));
      }
    }
    if (digits == 0) {
      throw noNumber(length);
    }
    return (word[0] == '-' ? -number : number) / (double) Math.max(1, divisor);
  }

  private String text(int length) {
    return new String(word, 0, length, ISO_8859_1);
  }

  private InputException noNumber(int length) {
    return ImageErrors.damaged(file, ImageErrors.quoted(text(length)) + " is among its voxels");
  }
}
