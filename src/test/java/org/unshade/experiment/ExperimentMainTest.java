package org.unshade.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentMainTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Path folder;

  ExperimentMainTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private int run(double coarsening, String... words) {
    PrintStream stream = new PrintStream(printed, true, UTF_8);
    return ExperimentMain.run(List.of(words), new Effort(coarsening, 1), stream, stream);
  }

  private String page(String name, String method, double coarsening) throws IOException {
    assertThat(run(coarsening, name, folder.toString())).as("%s", printed).isZero();
    String html = Files.readString(folder.resolve(name + ".html"));
    assertThat(folder.toFile().list()).hasSize(1);
    assertThat(html)
        .contains("data:image/png", "differs from the paper")
        .doesNotContain("NaN,", ",NaN", "href=", "<script");
    String manual = "docs/methods/" + method + ".md";
    assertThat(html)
        .containsPattern("departs from the paper's</h2>\\s<ul><li>\\w")
        .contains(manual);
    assertThat(Path.of(manual)).content(UTF_8).contains("## Departures from the paper");
    return html;
  }

  /** The leading number of each cell in the first row that starts with some cells. */
  private static List<Double> numbersAfter(String html, String... cells) {
    String start = "<tr><td>" + String.join("</td><td>", cells) + "</td>";
    assertThat(html).contains(start);
    int from = html.indexOf(start) + start.length();
    return Pattern.compile("<td>([\\d.]+)")
        .matcher(html.substring(from, html.indexOf("</tr>", from)))
        .results()
        .map(found -> Double.valueOf(found.group(1)))
        .toList();
  }

  @Test
  void inZhengsBothFormsRemoveMostOfTheFieldAndN3OverHalf() throws IOException {
    List<Double> errors = numbersAfter(page("zheng", "sparse", 4), "All", "All");

    assertThat(errors.subList(1, 3)).allMatch(error -> error < errors.get(0) / 9);
    assertThat(errors.get(3)).isLessThan(0.45 * errors.get(0));
  }

  @Test
  void inZhugesBothMethodsEvenOutWhiteMatterAndRemoveMostOfTheField() throws IOException {
    List<Double> means = numbersAfter(page("zhuge", "sbc", 4), "Mean");

    assertThat(means.subList(4, 6)).allMatch(cv -> cv < 0.65 * means.get(3));
    assertThat(means.subList(7, 9)).allMatch(error -> error < 0.4 * means.get(6));
  }

  @Test
  void inBansalsTheCorrectionSeparatesTheTissues() throws IOException {
    String html = page("bansal", "elastic", 2);

    assertThat(numbersAfter(html, "Ours, noise 0%", "uncorrected").get(1)).isGreaterThan(10);
    assertThat(numbersAfter(html, "Ours, noise 0%", "elastic, default start"))
        .hasSize(3)
        .allMatch(error -> error < 1);
  }

  @Test
  void inRoysCsiRemovesMuchOfBothFieldsAndBeatsN3AtSevenTesla() throws IOException {
    String html = page("roy", "csi", 4);
    List<Double> sevenTesla = numbersAfter(html, "T1w");
    double uncorrected = numbersAfter(html, "Uncorrected").get(0);

    assertThat(numbersAfter(html, "csi, defaults").get(0)).isLessThan(0.6 * uncorrected);
    assertThat(numbersAfter(html, "csi, one plain pass").get(0)).isLessThan(0.45 * uncorrected);
    assertThat(sevenTesla.get(1)).isLessThan(sevenTesla.get(3) / 2);
    assertThat(sevenTesla.get(2)).isLessThan(0.7 * sevenTesla.get(3));
  }

  @Test
  void inStynersBothFormsRecoverTheStepsField() throws IOException {
    List<Double> errors = numbersAfter(page("styner", "pabic", 5), "step", "0");

    assertThat(errors.get(0)).isGreaterThan(10);
    assertThat(errors.subList(2, 4)).allMatch(error -> error < 0.001);
  }

  @Test
  void badUsageIsRefusedAndHelpIsNot() throws IOException {
    String out = folder.resolve("out").toString();
    String file = Files.createFile(folder.resolve("file")).toString();
    for (String[] words :
        new String[][] {
          {}, {"roy"}, {"sled", out}, {"roy", out, out}, {"roy", "--fast"}, {"roy", file}
        }) {
      assertThat(run(1, words)).isEqualTo(2);
    }

    assertThat(run(1, "roy", out, "--help")).isZero();
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void bulletsAndTitlesStayText() {
    ResultPage page = new ResultPage("<i>");
    page.bullets(List.of("One <b> & `a < b`."));

    assertThat(page.html())
        .contains("<ul><li>One &lt;b&gt; &amp; <code>a &lt; b</code>.</li>\n</ul>")
        .doesNotContain("<i>");
  }

  @Test
  void aSettingThatTheMethodLacksIsRefused() {
    assertThatThrownBy(() -> Contender.of("n3").with("preset", "paper"))
        .hasMessageContaining("n3 has no setting preset");
  }
}
