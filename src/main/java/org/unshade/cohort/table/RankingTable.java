package org.unshade.cohort.table;

import java.util.List;
import org.unshade.cohort.table.Table.Column;
import org.unshade.cohort.table.Table.Kind;
import org.unshade.report.Ranking;

/** The columns of tables/ranking. */
public final class RankingTable {
  private static final List<Column<Ranking>> COLUMNS =
      List.of(
          new Column<>("rank", Kind.COUNT, Ranking::rank),
          new Column<>("method", Kind.TEXT, Ranking::method),
          new Column<>("criterion", Kind.TEXT, Ranking::criterion),
          new Column<>("ratio_cv", Kind.NUMBER, Ranking::ratioCv),
          new Column<>("rmse", Kind.NUMBER, Ranking::rmse),
          new Column<>("cjv", Kind.NUMBER, Ranking::cjv),
          new Column<>("entropy", Kind.NUMBER, Ranking::entropy),
          new Column<>("wins", Kind.COUNT, Ranking::wins),
          new Column<>("done", Kind.COUNT, Ranking::done),
          new Column<>("failed", Kind.COUNT, Ranking::failed),
          new Column<>("seconds", Kind.NUMBER, Ranking::seconds));

  private RankingTable() {}

  public static Table<Ranking> of(List<Ranking> rows) {
    return new Table<>(COLUMNS, rows);
  }
}
