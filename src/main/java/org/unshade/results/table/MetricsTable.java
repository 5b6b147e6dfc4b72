package org.unshade.results.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unshade.quality.KeptResult;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.flags.Flags;
import org.unshade.results.table.Table.Column;
import org.unshade.results.table.Table.ColumnType;
import org.unshade.settings.Setting;

/** The columns of tables/metrics. What a row does not have is null. */
public final class MetricsTable {
  private MetricsTable() {}

  /** A row with the reasons to look at its scan, which depend on the rest of the cohort. */
  public record Flagged(MetricsRow result, List<String> flags) {}

  public static Table<Flagged> of(List<MetricsRow> rows) {
    List<Column<Flagged>> columns = new ArrayList<>();
    columns.add(text("id", MetricsRow::id));
    columns.add(text("path", row -> row.scan().path()));
    columns.add(text("site", row -> row.scan().site()));
    columns.add(text("contrast", row -> row.scan().contrast()));
    columns.add(text("method", MetricsRow::method));
    columns.add(text("status", row -> row.isDone() ? "done" : "failed"));
    columns.add(text("error", MetricsRow::error));
    columns.add(text("warnings", row -> String.join("\n", row.warnings())));
    columns.add(
        new Column<>("flags", ColumnType.TEXT, row -> orNull(String.join("\n", row.flags()))));
    columns.add(measured("seconds", ColumnType.NUMBER, MetricsRow::seconds));
    columns.add(measured("rounds", ColumnType.COUNT, row -> row.convergence().iterations()));
    columns.add(measured("converged", ColumnType.BOOLEAN, row -> row.convergence().converged()));
    for (Metric metric : Metric.values()) {
      columns.add(
          measured(metric.column(), ColumnType.NUMBER, row -> row.metrics().values().get(metric)));
    }
    columns.add(numbers("landmarks", row -> row.landmarks().own()));
    columns.add(numbers("standardized_landmarks", row -> row.landmarks().standardized()));
    columns.add(
        text("kept_result", row -> row.kept() == KeptResult.NONE ? "" : Setting.word(row.kept())));
    addManifestColumns(columns, rows);
    List<List<String>> flags = Flags.of(rows);
    return new Table<>(
        columns,
        IntStream.range(0, rows.size())
            .mapToObj(i -> new Flagged(rows.get(i), flags.get(i)))
            .toList());
  }

  /** Readers ignore the case of names, so one that is taken in any case gets a prefix. */
  private static void addManifestColumns(List<Column<Flagged>> columns, List<MetricsRow> rows) {
    Set<String> taken = new HashSet<>();
    columns.forEach(column -> taken.add(column.name()));
    for (String own :
        rows.stream().flatMap(row -> row.scan().columns().keySet().stream()).distinct().toList()) {
      String name = own;
      while (!taken.add(name.toLowerCase(Locale.ROOT))) {
        name = "manifest_" + name;
      }
      columns.add(text(name, row -> row.scan().columns().getOrDefault(own, "")));
    }
  }

  private static Column<Flagged> text(String name, Function<MetricsRow, String> value) {
    return new Column<>(name, ColumnType.TEXT, row -> orNull(value.apply(row.result())));
  }

  private static Column<Flagged> numbers(String name, Function<MetricsRow, List<Double>> value) {
    return measured(
        name, ColumnType.NUMBERS, row -> value.apply(row).isEmpty() ? null : value.apply(row));
  }

  private static Column<Flagged> measured(
      String name, ColumnType type, Function<MetricsRow, @Nullable Object> value) {
    return new Column<>(
        name, type, row -> row.result().hasMetrics() ? value.apply(row.result()) : null);
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
