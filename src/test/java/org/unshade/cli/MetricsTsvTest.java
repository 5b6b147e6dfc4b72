package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class MetricsTsvTest extends CommandTestBase {
  @Test
  void hasOneLineForEachScanAndFollowsTheLatestRun() throws IOException {
    Files.writeString(in.resolve("=c.nii"), "no image");
    expect(3, "correct", in, out, "--method", "none");

    List<String> lines = Files.readAllLines(out.resolve("metrics.tsv"));
    assertThat(lines).hasSize(5);
    assertThat(lines.get(0)).startsWith("id\tpath\tsite\tcontrast\tmethod\tstatus\terror\t");
    assertThat(lines.get(1)).startsWith("'=c\t").contains("\tn/a\tn/a\tnone\tfailed\t");
    assertThat(lines.get(2)).startsWith("a\t").contains("\tnone\tdone\tn/a\t");
    assertThat(lines.stream().map(line -> line.split("\t", -1).length).distinct()).hasSize(1);

    Files.delete(in.resolve("=c.nii"));
    expect(0, "correct", in, out, "--method", "none");
    assertThat(Files.readAllLines(out.resolve("metrics.tsv"))).hasSize(4);
  }

  @Test
  void keepsAFileThatTheUserHasEdited() throws IOException {
    expect(0, "correct", in, out, "--method", "none");
    Path table = out.resolve("metrics.tsv");
    String written = Files.readString(table);
    Files.writeString(table, written + "my note\n");

    assertThat(expect(0, "correct", in, out, "--method", "none").err())
        .contains("metrics.tsv", "was kept");
    assertThat(table).hasContent(written + "my note\n");

    Files.delete(table);
    expect(0, "report", out);
    assertThat(table).hasContent(written);
  }

  @Test
  void replacesTheFileThatARecordOfVersion1Names() throws IOException {
    expect(0, "correct", in, out, "--method", "none");
    Files.writeString(out.resolve("metrics.tsv"), "old");
    Files.writeString(
        out.resolve(".unshade/metrics-tsv.json"),
        "{\"format_version\":1,\"digest\":\"cba06b5736faf67e54b07b561eae9439\"}");

    expect(0, "report", out);
    assertThat(out.resolve("metrics.tsv")).content().startsWith("id");
  }
}
