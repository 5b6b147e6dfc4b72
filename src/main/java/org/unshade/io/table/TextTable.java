package org.unshade.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.unshade.io.Text;
import org.unshade.settings.InputException;

/** The rows of a CSV or TSV file, whose header and separator are found by its known columns. */
public final class TextTable {
  private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');
  private static final int ROWS_SEARCHED_FOR_HEADER = 100;

  /**
   * A row that is not empty.
   *
   * @param where the file and the line, for messages
   * @param cells by column, in order; a known column has its own spelling and any other the file's
   */
  public record Row(String where, Map<String, String> cells) {

    /** A cell, or the empty string where it is absent or holds a program's word for nothing. */
    public String get(String column) {
      String cell = cells.getOrDefault(column, "");
      return Set.of("n/a", "N/A", "#N/A").contains(cell) ? "" : cell;
    }
  }

  private record Header(DelimitedText below, DelimitedText.Line row, long known) {}

  private TextTable() {}

  /**
   * Skips whatever stands above the header, empty rows, comments and repeats of the header.
   *
   * @param known columns in lower case, the first of which must be there
   */
  public static List<Row> read(Text text, String name, List<String> known) {
    Header header = header(text.content(), name, known);
    List<String> columns = columns(header.row, name, known);
    List<Row> rows = new ArrayList<>();
    while (header.below.hasNext()) {
      DelimitedText.Line line = header.below.next();
      List<String> cells = line.cells();
      boolean remark = cells.get(0).startsWith("#") && isEmpty(cells, 1);
      if (!remark && !isEmpty(cells, 0) && !cells.equals(header.row.cells())) {
        rows.add(row(line, columns, name + ", line " + line.line()));
      }
    }
    return rows;
  }

  /** Of the rows with the required column, the first with the most known ones. */
  private static Header header(String content, String name, List<String> known) {
    Header best = null;
    for (char separator : SEPARATORS) {
      DelimitedText cells = new DelimitedText(content, separator);
      for (int i = 0; i < ROWS_SEARCHED_FOR_HEADER && cells.hasNext(); i++) {
        DelimitedText.Line line = cells.next();
        List<String> keys = line.cells().stream().map(TextTable::key).toList();
        long count = keys.stream().filter(known::contains).count();
        if (keys.contains(known.get(0)) && (best == null || count > best.known)) {
          best = new Header(cells.rest(), line, count);
        }
      }
    }
    if (best == null) {
      throw new InputException(
          name + " has no column named " + known.get(0),
          "start it with a header that has one, with commas, semicolons or tabs between columns");
    }
    return best;
  }

  private static List<String> columns(DelimitedText.Line header, String name, List<String> known) {
    List<String> columns = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    for (String cell : header.cells()) {
      String key = key(cell);
      if (!key.isEmpty() && !keys.add(key)) {
        throw new InputException(
            name + ", line " + header.line() + ": two columns are named " + cell, "rename one");
      }
      columns.add(known.contains(key) ? key : cell);
    }
    while (columns.get(columns.size() - 1).isEmpty()) {
      columns.remove(columns.size() - 1);
    }
    return columns;
  }

  private static Row row(DelimitedText.Line line, List<String> columns, String where) {
    if (line.unclosed()) {
      throw new InputException(where + ": a quote is not closed", "close or remove it");
    }
    if (!isEmpty(line.cells(), columns.size())) {
      throw new InputException(
          where + ": the row has more cells than the header's " + columns.size(),
          "name every column, and put quotes around a cell that holds the separator");
    }
    Map<String, String> cells = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      if (!columns.get(i).isEmpty()) {
        cells.put(columns.get(i), i < line.cells().size() ? line.cells().get(i) : "");
      }
    }
    return new Row(where, cells);
  }

  private static boolean isEmpty(List<String> cells, int from) {
    return cells.stream().skip(from).allMatch(String::isEmpty);
  }

  private static String key(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceFirst("^#\\h*", "").replaceAll("[\\h\\n_-]+", "_");
  }
}
