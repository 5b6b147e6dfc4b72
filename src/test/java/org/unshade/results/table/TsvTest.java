package org.unshade.results.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unshade.results.table.Table.Column;
import org.unshade.results.table.Table.ColumnType;

class TsvTest {
  @Test
  void textStaysTextAndNumbersStayNumbers() throws IOException {
    Table<String> table =
        new Table<>(
            List.of(
                new Column<>("id", ColumnType.TEXT, id -> id),
                new Column<>("error", ColumnType.NUMBER, id -> -1.5)),
            List.of("sub-1", "=1+1", " @a", "-\"b\"\tc", "-2.5", "-2+3", "'=1", "a\r\n=b"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    table.writeTsv(out);

    assertThat(out.toString(UTF_8).lines())
        .containsExactly(
            "id\terror",
            "sub-1\t-1.5",
            "'=1+1\t-1.5",
            "' @a\t-1.5",
            "\"'-\"\"b\"\" c\"\t-1.5",
            "-2.5\t-1.5",
            "'-2+3\t-1.5",
            "''=1\t-1.5",
            "a | =b\t-1.5");
  }

  @Test
  void writesEveryKindOfCell() throws IOException {
    Table<Integer> table =
        new Table<>(
            List.of(
                new Column<>("=name", ColumnType.TEXT, row -> null),
                new Column<>("b", ColumnType.NUMBER, row -> Double.NaN),
                new Column<>("c", ColumnType.COUNT, row -> row),
                new Column<>("d", ColumnType.BOOLEAN, row -> true),
                new Column<>("e", ColumnType.NUMBERS, row -> List.of(-1.0, 2.5))),
            List.of(-3));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    table.writeTsv(out);

    assertThat(out.toString(UTF_8)).isEqualTo("'=name\tb\tc\td\te\nn/a\tn/a\t-3\ttrue\t[-1,2.5]\n");
  }
}
