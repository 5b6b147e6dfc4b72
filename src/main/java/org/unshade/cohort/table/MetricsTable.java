package org.unshade.cohort.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unshade.base.Setting;
import org.unshade.cohort.table.Table.Column;
import org.unshade.cohort.table.Table.Kind;
import org.unshade.quality.Figure;
import org.unshade.quality.Flags;
import org.unshade.quality.Metrics;

/** The columns of tables/metrics. What a row does not have is null. */
public final class MetricsTable {
  private MetricsTable() {}

  /** A row with the reasons to look at its scan, which depend on the rest of the cohort. */
  public record Flagged(Metrics metrics, List<String> flags) {}

  public static Table<Flagged> of(List<Metrics> rows) {
    List<Column<Flagged>> columns = new ArrayList<>();
    columns.add(text("id", Metrics::id));
    columns.add(text("path", Metrics::path));
    columns.add(text("site", Metrics::site));
    columns.add(text("contrast", Metrics::contrast));
    columns.add(text("method", Metrics::method));
    columns.add(text("status", row -> Setting.word(row.status())));
    columns.add(text("error", Metrics::error));
    columns.add(text("warnings", row -> String.join("\n", row.warnings())));
    columns.add(new Column<>("flags", Kind.TEXT, row -> orNull(String.join("\n", row.flags()))));
    columns.add(ifDone("seconds", Kind.NUMBER, Metrics::seconds));
    columns.add(ifDone("rounds", Kind.COUNT, Metrics::rounds));
    columns.add(ifDone("converged", Kind.TRUTH, Metrics::converged));
    for (Figure figure : Figure.values()) {
      columns.add(
          ifDone(figure.column(), Kind.NUMBER, row -> row.measures().figures().get(figure)));
    }
    columns.add(numbers("landmarks", Metrics::landmarks));
    columns.add(numbers("standardized_landmarks", Metrics::standardizedLandmarks));
    addManifestColumns(columns, rows);
    List<List<String>> flags = Flags.of(rows);
    return new Table<>(
        columns,
        IntStream.range(0, rows.size())
            .mapToObj(i -> new Flagged(rows.get(i), flags.get(i)))
            .toList());
  }

  /** Readers ignore the case of names, so one that is taken in any case gets a prefix. */
  private static void addManifestColumns(List<Column<Flagged>> columns, List<Metrics> rows) {
    Set<String> taken = new HashSet<>();
    columns.forEach(column -> taken.add(column.name()));
    for (String own :
        rows.stream().flatMap(row -> row.columns().keySet().stream()).distinct().toList()) {
      String name = own;
      while (!taken.add(name.toLowerCase(Locale.ROOT))) {
        name = "manifest_" + name;
      }
      columns.add(text(name, row -> row.columns().getOrDefault(own, "")));
    }
  }

  private static Column<Flagged> text(String name, Function<Metrics, String> value) {
    return new Column<>(name, Kind.TEXT, row -> orNull(value.apply(row.metrics())));
  }

  private static Column<Flagged> numbers(String name, Function<Metrics, List<Double>> value) {
    return ifDone(name, Kind.NUMBERS, row -> value.apply(row).isEmpty() ? null : value.apply(row));
  }

  private static Column<Flagged> ifDone(
      String name, Kind kind, Function<Metrics, @Nullable Object> value) {
    return new Column<>(
        name,
        kind,
        row -> row.metrics().status() == Metrics.Status.DONE ? value.apply(row.metrics()) : null);
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
