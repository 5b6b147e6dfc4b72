package org.unshade.io.image.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.io.image.shared.ImageErrors;
import org.unshade.io.image.shared.SizeLimits;
import org.unshade.settings.InputException;
import org.unshade.settings.Numbers;

/**
 * The lines of a NRRD or MetaImage header. Each byte is one character, so that any text passes
 * through unchanged.
 */
public final class TextHeader {
  /** Stands for the file in a refusal of lines that were kept from one. */
  private static final Location KEPT = new Location("", "/a stored image header");

  private static final int LONGEST_LIST = 4096;
  private static final Pattern ITEM = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|\\([^)]*\\)|\\S+");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");

  public final Location file;

  /** The fields that have a meaning in the format, in the file's order. */
  public final Map<String, String> fields = new LinkedHashMap<>();

  /** All other lines, whole: comments and the user's own keys. */
  public final List<String> notes = new ArrayList<>();

  private final InputStream in;
  private long length;

  public TextHeader(Location file, InputStream in) {
    this.file = file;
    this.in = in;
  }

  /** Reads a header's lines into its fields and notes. */
  public interface Syntax {
    void parse(TextHeader header) throws IOException;
  }

  public static TextHeader ofKept(byte[] kept, Syntax syntax) {
    TextHeader header = new TextHeader(KEPT, new ByteArrayInputStream(kept));
    try {
      syntax.parse(header);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return header;
  }

  /** Empty for a word that is no number. C's spellings of NaN and infinity are numbers. */
  static OptionalDouble number(String word) {
    if (DECIMAL.matcher(word).matches()) {
      return OptionalDouble.of(Double.parseDouble(word));
    }
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan" -> OptionalDouble.of(Double.NaN);
      case "inf", "+inf", "infinity" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
      default -> OptionalDouble.empty();
    };
  }

  /** Numbers with all their digits. */
  public static String spelled(String separator, double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(TextHeader::spelled)
        .collect(Collectors.joining(separator));
  }

  /** Only fractions may have an exponent, since a size must not. */
  private static String spelled(double number) {
    if (Double.isNaN(number)) {
      return "nan";
    }
    return Math.abs(number) < 1 ? Numbers.readable(number) : Numbers.plain(number);
  }

  /** The text that a field's bytes spell in UTF-8. */
  public static String decoded(String value) {
    return new String(value.getBytes(ISO_8859_1), UTF_8);
  }

  /** The next line without its end, or null at the end of the file. */
  public @Nullable String nextLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (++length > SizeLimits.TEXT_HEADER_BYTES) {
        throw damaged("its header runs past " + (SizeLimits.TEXT_HEADER_BYTES >> 20) + " MB");
      }
      if (next == '\n') {
        return line.substring(0, line.length() - (line.toString().endsWith("\r") ? 1 : 0));
      }
      line.append((char) next);
    }
    return line.isEmpty() ? null : line.toString();
  }

  /** The count of bytes that have been read. */
  public long length() {
    return length;
  }

  /** Adds a field that was read, which must not contradict an earlier one. */
  public void add(String name, String value) {
    String earlier = fields.putIfAbsent(name, value);
    if (earlier != null && !earlier.equals(value)) {
      throw damaged("its header gives " + name + " twice");
    }
  }

  public boolean has(String name) {
    return fields.containsKey(name);
  }

  public String text(String name) {
    String value = fields.get(name);
    if (value == null) {
      throw damaged("its header lacks the field " + name);
    }
    return value;
  }

  /** A field's value in lower case. */
  public String word(String name, String otherwise) {
    return fields.getOrDefault(name, otherwise).toLowerCase(Locale.ROOT);
  }

  /** So many words, quoted strings or vectors in parentheses. */
  public List<String> items(String name, int count) {
    String value = text(name);
    List<String> items =
        value.length() > LONGEST_LIST
            ? List.of()
            : ITEM.matcher(value).results().map(MatchResult::group).toList();
    if (items.size() != count) {
      throw invalid(name);
    }
    return items;
  }

  public double[] numbers(String name, int count) {
    return numbers(name, items(name, count));
  }

  /** The numbers in some of a field's words. */
  public double[] numbers(String name, List<String> words) {
    return words.stream()
        .mapToDouble(word -> number(word.strip()).orElseThrow(() -> invalid(name)))
        .toArray();
  }

  public long[] integers(String name, int count) {
    List<String> items = items(name, count);
    if (!items.stream().allMatch(WHOLE.asMatchPredicate())) {
      throw invalid(name);
    }
    return items.stream().mapToLong(Long::parseLong).toArray();
  }

  public long integer(String name, long otherwise) {
    return has(name) ? integers(name, 1)[0] : otherwise;
  }

  /** The count of axes that a field gives, which must be 2, 3 or 4. */
  public int rank(String name) {
    long rank = integers(name, 1)[0];
    if (rank < 2 || rank > 4) {
      throw new InputException(
          file + " has " + rank + " dimensions", "give a 2-D or 3-D image, or a series of them");
    }
    return (int) rank;
  }

  /** The fields and then the notes. */
  public String lines(String separator) {
    StringBuilder text = new StringBuilder();
    fields.forEach((name, value) -> text.append(name).append(separator).append(value).append('\n'));
    notes.forEach(note -> text.append(note).append('\n'));
    return text.toString();
  }

  public InputException invalid(String name) {
    return damaged("its header gives " + name + " as " + ImageErrors.quoted(text(name)));
  }

  public InputException damaged(String how) {
    return ImageErrors.damaged(file, how);
  }
}
