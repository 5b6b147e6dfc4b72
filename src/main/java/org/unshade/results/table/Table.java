package org.unshade.results.table;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.unshade.settings.Numbers;

/** A small table on the driver, described once for its Parquet file, its text and its Dataset. */
public record Table<T>(List<Column<T>> columns, List<T> rows) {
  private static final int VERSION = 1;

  /**
   * The start of a cell that a spreadsheet would run. Its own apostrophes count, so that a reader
   * can always take one off.
   */
  private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+@-]");

  /** A manifest's columns are text, and their numbers should stay numbers. */
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-]\\d+(?:\\.\\d+)?");

  private static final String NOT_AVAILABLE = "n/a";

  /** A column's values are String, Double, Integer, Boolean or List of Double, or null. */
  public enum ColumnType {
    TEXT,
    NUMBER,
    COUNT,
    BOOLEAN,
    NUMBERS
  }

  public record Column<T>(String name, ColumnType type, Function<T, @Nullable Object> value) {}

  public void writeParquet(OutputStream out) throws IOException {
    MessageType schema =
        new MessageType("unshade", columns.stream().map(Table::parquetType).toList());
    try (var writer = ParquetFiles.writer(out, schema, VERSION)) {
      for (T row : rows) {
        writer.write(record -> emit(record, schema, row));
      }
    }
  }

  /**
   * With a header, in UTF-8, and one line a row. Null is n/a, and a list is written as in JSON. In
   * text, " | " stands for a line break and a space for a tab, and a cell with a double quote is
   * quoted as RFC 4180 has it.
   */
  public void writeTsv(OutputStream out) throws IOException {
    writeLine(out, columns.stream().map(column -> tsvText(column.name())));
    for (T row : rows) {
      writeLine(out, columns.stream().map(column -> tsvCell(column.value().apply(row))));
    }
  }

  private static void writeLine(OutputStream out, Stream<String> cells) throws IOException {
    out.write(cells.collect(Collectors.joining("\t", "", "\n")).getBytes(StandardCharsets.UTF_8));
  }

  private static String tsvCell(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Table::tsvCell).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Numbers.plain(number) : NOT_AVAILABLE;
    }
    return value instanceof String text ? tsvText(text) : Objects.toString(value, NOT_AVAILABLE);
  }

  /** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
  private static String tsvText(String given) {
    String text = given.replaceAll("\\R", " | ").replace('\t', ' ');
    if (FORMULA.matcher(text).lookingAt() && !SIGNED_NUMBER.matcher(text).matches()) {
      text = "'" + text;
    }
    return text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** The header and the rows as aligned text, without the columns that are null throughout. */
  public List<String> toLines() {
    String[] lines = new String[rows.size() + 1];
    Arrays.fill(lines, "");
    for (Column<T> column : columns) {
      List<String> cells = new ArrayList<>(List.of(column.name()));
      rows.forEach(row -> cells.add(cell(column.value().apply(row))));
      if (cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
        int width = cells.stream().mapToInt(String::length).max().orElseThrow();
        String layout = "%s%" + (column.type() == ColumnType.TEXT ? "-" : "") + width + "s  ";
        Arrays.setAll(lines, i -> String.format(layout, lines[i], cells.get(i)));
      }
    }
    return Arrays.stream(lines).map(String::stripTrailing).toList();
  }

  private static String cell(@Nullable Object value) {
    return value instanceof Double number
        ? String.format(Locale.ROOT, "%.2f", number)
        : Objects.toString(value, "");
  }

  private void emit(RecordConsumer record, MessageType schema, T row) {
    for (Column<T> column : columns) {
      Object value = column.value().apply(row);
      if (value != null) {
        ParquetFiles.field(record, schema, column.name(), () -> add(record, column.type(), value));
      }
    }
  }

  private static void add(RecordConsumer record, ColumnType type, Object value) {
    switch (type) {
      case TEXT -> record.addBinary(Binary.fromString((String) value));
      case NUMBER -> record.addDouble((Double) value);
      case COUNT -> record.addInteger((Integer) value);
      case BOOLEAN -> record.addBoolean((Boolean) value);
      case NUMBERS -> {
        List<?> list = (List<?>) value;
        ParquetFiles.list(record, list.size(), i -> record.addDouble((Double) list.get(i)));
      }
    }
  }

  private static Type parquetType(Column<?> column) {
    String name = column.name();
    return switch (column.type()) {
      case TEXT -> Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(name);
      case NUMBER -> Types.optional(DOUBLE).named(name);
      case COUNT -> Types.optional(INT32).named(name);
      case BOOLEAN -> Types.optional(BOOLEAN).named(name);
      case NUMBERS -> Types.optionalList().optionalElement(DOUBLE).named(name);
    };
  }
}
