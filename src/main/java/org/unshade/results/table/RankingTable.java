package org.unshade.results.table;

import java.util.List;
import org.unshade.report.Ranking;
import org.unshade.results.table.Table.Column;
import org.unshade.results.table.Table.ColumnType;

/** The columns of tables/ranking. */
public final class RankingTable {
  private static final List<Column<Ranking>> COLUMNS =
      List.of(
          new Column<>("rank", ColumnType.COUNT, Ranking::rank),
          new Column<>("method", ColumnType.TEXT, Ranking::method),
          new Column<>("criterion", ColumnType.TEXT, Ranking::criterion),
          new Column<>("ratio_cv", ColumnType.NUMBER, Ranking::ratioCv),
          new Column<>("rmse", ColumnType.NUMBER, Ranking::rmse),
          new Column<>("cjv", ColumnType.NUMBER, Ranking::cjv),
          new Column<>("entropy", ColumnType.NUMBER, Ranking::entropy),
          new Column<>("wins", ColumnType.COUNT, Ranking::wins),
          new Column<>("done", ColumnType.COUNT, Ranking::done),
          new Column<>("failed", ColumnType.COUNT, Ranking::failed),
          new Column<>("seconds", ColumnType.NUMBER, Ranking::seconds));

  private RankingTable() {}

  public static Table<Ranking> of(List<Ranking> rows) {
    return new Table<>(COLUMNS, rows);
  }
}
