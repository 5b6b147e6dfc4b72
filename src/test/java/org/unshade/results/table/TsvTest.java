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
            List.of("sub-1", "=1+1", " @a", "-\"b\"\tc"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    table.writeTsv(out);

    assertThat(out.toString(UTF_8).lines())
        .containsExactly(
            "id\terror", "sub-1\t-1.5", "'=1+1\t-1.5", "' @a\t-1.5", "\"'-\"\"b\"\"\tc\"\t-1.5");
  }
}
