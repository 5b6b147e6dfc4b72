package org.unshade.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.unshade.results.table.Table;
import org.unshade.results.table.Table.Column;
import org.unshade.results.table.Table.ColumnType;

/** The product's tables as Spark SQL sees them. */
public final class Datasets {
  private Datasets() {}

  public static <T> Dataset<Row> of(SparkSession session, Table<T> table) {
    StructType schema = new StructType();
    for (Column<T> column : table.columns()) {
      schema = schema.add(column.name(), dataType(column.type()));
    }
    return session.createDataFrame(
        table.rows().stream().map(row -> row(table, row)).toList(), schema);
  }

  private static <T> Row row(Table<T> table, T row) {
    return RowFactory.create(
        table.columns().stream()
            .map(column -> column.value().apply(row))
            .map(value -> value instanceof List<?> list ? list.toArray(Double[]::new) : value)
            .toArray());
  }

  private static DataType dataType(ColumnType type) {
    return switch (type) {
      case TEXT -> DataTypes.StringType;
      case NUMBER -> DataTypes.DoubleType;
      case COUNT -> DataTypes.IntegerType;
      case BOOLEAN -> DataTypes.BooleanType;
      case NUMBERS -> DataTypes.createArrayType(DataTypes.DoubleType);
    };
  }
}
