package org.unshade.io.table;

import java.util.ArrayList;
import java.util.List;
import org.unshade.io.Text;

/** Splits text into rows of stripped cells, by RFC 4180's quoting and a given separator. */
final class DelimitedText {

  /**
   * One row of the text.
   *
   * @param line where it starts, from 1
   * @param unclosed whether a cell opens a quote that nothing closes
   */
  record Line(int line, List<String> cells, boolean unclosed) {}

  private final String text;
  private final char separator;
  private int at;
  private int line = 1;
  private boolean unclosed;

  DelimitedText(String text, char separator) {
    this.text = text;
    this.separator = separator;
  }

  /** An independent reader of the rows not yet read. */
  DelimitedText rest() {
    DelimitedText rest = new DelimitedText(text, separator);
    rest.at = at;
    rest.line = line;
    return rest;
  }

  boolean hasNext() {
    return at < text.length();
  }

  Line next() {
    int first = line;
    unclosed = false;
    List<String> cells = new ArrayList<>();
    do {
      cells.add(Text.strip(cell()));
    } while (hasNext() && text.charAt(at++) == separator);
    line++;
    return new Line(first, cells, unclosed);
  }

  private String cell() {
    int start = at;
    at = endOfCell(start);
    String plain = text.substring(start, at);
    String stripped = Text.strip(plain);
    // People write ="007" to keep a spreadsheet from making a number of it.
    if (!stripped.startsWith("\"") && !stripped.startsWith("=\"")) {
      return plain;
    }
    int open = text.indexOf('"', start);
    int close = text.indexOf('"', open + 1);
    while (close >= 0 && text.startsWith("\"\"", close)) {
      close = text.indexOf('"', close + 2);
    }
    if (close < 0 || !Text.strip(text.substring(close + 1, endOfCell(close + 1))).isEmpty()) {
      unclosed |= close < 0 || close >= at;
      return plain;
    }
    at = endOfCell(close + 1);
    String quoted = text.substring(open + 1, close);
    line += (int) quoted.chars().filter(c -> c == '\n').count();
    return quoted.replace("\"\"", "\"");
  }

  private int endOfCell(int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) != separator && text.charAt(end) != '\n') {
      end++;
    }
    return end;
  }
}
