package org.unshade.cohort.table;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A small table on the driver, described once for both its Parquet file and its Dataset. */
public record Table<T>(List<Column<T>> columns, List<T> rows) {
  private static final int VERSION = 1;

  /** A column's values are String, Double, Integer, Boolean or List of Double, or null. */
  public enum Kind {
    TEXT,
    NUMBER,
    COUNT,
    TRUTH,
    NUMBERS
  }

  public record Column<T>(String name, Kind kind, Function<T, @Nullable Object> value) {}

  public void writeParquet(OutputStream out) throws IOException {
    MessageType schema =
        new MessageType("unshade", columns.stream().map(Table::parquetType).toList());
    try (var writer = ParquetFiles.writer(out, schema, VERSION)) {
      for (T row : rows) {
        writer.write(record -> emit(record, schema, row));
      }
    }
  }

  public Dataset<Row> toDataset(SparkSession session) {
    StructType schema = new StructType();
    for (Column<T> column : columns) {
      schema = schema.add(column.name(), sparkType(column.kind()));
    }
    return session.createDataFrame(rows.stream().map(this::sparkRow).toList(), schema);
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
        String layout = "%s%" + (column.kind() == Kind.TEXT ? "-" : "") + width + "s  ";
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

  private Row sparkRow(T row) {
    return RowFactory.create(
        columns.stream()
            .map(column -> column.value().apply(row))
            .map(value -> value instanceof List<?> list ? list.toArray(Double[]::new) : value)
            .toArray());
  }

  private void emit(RecordConsumer record, MessageType schema, T row) {
    for (Column<T> column : columns) {
      Object value = column.value().apply(row);
      if (value != null) {
        ParquetFiles.field(record, schema, column.name(), () -> add(record, column.kind(), value));
      }
    }
  }

  private static void add(RecordConsumer record, Kind kind, Object value) {
    switch (kind) {
      case TEXT -> record.addBinary(Binary.fromString((String) value));
      case NUMBER -> record.addDouble((Double) value);
      case COUNT -> record.addInteger((Integer) value);
      case TRUTH -> record.addBoolean((Boolean) value);
      case NUMBERS -> {
        List<?> list = (List<?>) value;
        ParquetFiles.list(record, list.size(), i -> record.addDouble((Double) list.get(i)));
      }
    }
  }

  private static Type parquetType(Column<?> column) {
    String name = column.name();
    return switch (column.kind()) {
      case TEXT -> Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(name);
      case NUMBER -> Types.optional(DOUBLE).named(name);
      case COUNT -> Types.optional(INT32).named(name);
      case TRUTH -> Types.optional(BOOLEAN).named(name);
      case NUMBERS -> Types.optionalList().optionalElement(DOUBLE).named(name);
    };
  }

  private static DataType sparkType(Kind kind) {
    return switch (kind) {
      case TEXT -> DataTypes.StringType;
      case NUMBER -> DataTypes.DoubleType;
      case COUNT -> DataTypes.IntegerType;
      case TRUTH -> DataTypes.BooleanType;
      case NUMBERS -> DataTypes.createArrayType(DataTypes.DoubleType);
    };
  }
}
