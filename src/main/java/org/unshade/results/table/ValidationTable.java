package org.unshade.results.table;

import java.util.ArrayList;
import java.util.List;
import org.unshade.results.table.Table.Column;
import org.unshade.results.table.Table.ColumnType;
import org.unshade.validation.Standing;
import org.unshade.validation.TrialScore;

/** The columns of validation.tsv and tables/validation, and of the table that validate prints. */
public final class ValidationTable {
  private static final List<Column<TrialScore>> COLUMNS =
      List.of(
          new Column<>("id", ColumnType.TEXT, score -> score.scan().id()),
          new Column<>("method", ColumnType.TEXT, TrialScore::method),
          new Column<>("trial", ColumnType.TEXT, score -> score.trial().word()),
          new Column<>("error", ColumnType.NUMBER, TrialScore::error));

  private ValidationTable() {}

  public static Table<TrialScore> of(List<TrialScore> scores) {
    return new Table<>(COLUMNS, scores);
  }

  /** Each method's mean error, with a row for each trial and group. */
  public static Table<Standing> means(List<Standing> standings, List<String> methods) {
    List<Column<Standing>> columns = new ArrayList<>();
    columns.add(new Column<>("trial", ColumnType.TEXT, row -> row.trial().word()));
    columns.add(new Column<>("group", ColumnType.TEXT, Standing::group));
    columns.add(new Column<>("scans", ColumnType.COUNT, Standing::scans));
    methods.forEach(it -> columns.add(new Column<>(it, ColumnType.NUMBER, row -> row.mean(it))));
    return new Table<>(columns, standings);
  }
}
