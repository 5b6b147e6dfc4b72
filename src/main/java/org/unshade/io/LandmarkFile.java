package org.unshade.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.unshade.settings.InputException;
import org.unshade.standardize.single.ImportedScale;

/** The NumPy files in which TorchIO and intensity-normalization keep their trained landmarks. */
public final class LandmarkFile {
  public static final int MOST_BYTES = 1 << 16;

  private static final Pattern HEADER =
      Pattern.compile(
          "(?s)\\x93NUMPY(?:\\x01.{3}|[\\x02\\x03].{5})\\{'descr': '([<>])f([48])', 'fortran_order': (True|False), 'shape': \\((\\d{1,3}), ?(\\d{0,3})\\),? ?\\} *\\n");

  /** TorchIO trains on these percentiles, and applies all but the two quartiles. */
  private static final double[] TORCHIO = {1, 10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90, 99};

  private LandmarkFile() {}

  public static boolean isNamed(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".npy");
  }

  /** TorchIO's is 13 landmarks. The other's is a row of landmarks, and one of their percentiles. */
  public static ImportedScale read(byte[] bytes, String name) {
    Matcher header = HEADER.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
    if (!header.lookingAt()) {
      throw refusal(name, "it is no plain NumPy array of floats");
    }
    int rows = header.group(5).isEmpty() ? 1 : Integer.parseInt(header.group(4));
    int columns = Integer.parseInt(header.group(header.group(5).isEmpty() ? 4 : 5));
    int width = Integer.parseInt(header.group(2));
    if (!(rows == 1 && columns == TORCHIO.length) && !(rows == 2 && columns >= 2)) {
      throw refusal(name, "it holds " + rows + " x " + columns + " numbers, not 13 or two rows");
    }
    if (bytes.length != header.end() + rows * columns * width) {
      throw refusal(name, "its size is not what its header says");
    }
    ByteBuffer data =
        ByteBuffer.wrap(bytes)
            .order(header.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    double[][] values = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int at =
            header.end()
                + width
                    * (header.group(3).equals("True")
                        ? column * rows + row
                        : row * columns + column);
        values[row][column] = width == Float.BYTES ? data.getFloat(at) : data.getDouble(at);
      }
      if (!rises(values[row]) || (row == 1 && (values[1][0] < 0 || values[1][columns - 1] > 100))) {
        throw refusal(name, "its landmarks or percentiles do not rise within their range");
      }
    }
    return rows == 2
        ? new ImportedScale(values[1], values[0], true)
        : new ImportedScale(applied(TORCHIO), applied(values[0]), false);
  }

  private static double[] applied(double[] trained) {
    return IntStream.range(0, TORCHIO.length)
        .filter(k -> TORCHIO[k] != 25 && TORCHIO[k] != 75)
        .mapToDouble(k -> trained[k])
        .toArray();
  }

  /** Landmarks in the background are equal but for rounding. */
  private static boolean rises(double[] values) {
    double span = values[values.length - 1] - values[0];
    return Double.isFinite(span)
        && span > 0
        && IntStream.range(1, values.length)
            .allMatch(k -> values[k] >= values[k - 1] - 1e-6 * span);
  }

  private static InputException refusal(String name, String how) {
    return new InputException(
        name + " is not a landmark file: " + how,
        "give the .npy file that TorchIO's HistogramStandardization.train or intensity-normalization's Nyul saved");
  }
}
