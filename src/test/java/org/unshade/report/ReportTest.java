package org.unshade.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.field.BiasField;
import org.unshade.io.Location;
import org.unshade.io.store.LocalStore;
import org.unshade.method.FitDiagnostics;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Observation;
import org.unshade.quality.Observations;
import org.unshade.quality.Rows;
import org.unshade.quality.ScanMetrics;
import org.unshade.quality.flags.Flags;
import org.unshade.quality.metrics.Measurement;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.validation.Standing;
import org.unshade.validation.TrialKind;
import org.unshade.validation.TrialScore;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** The report as users meet it: opened from a file in a browser. */
class ReportTest {
  private static final String MARKUP =
      "</script><!--<img src=x onerror=\"console.error(1)\"> <b>&amp;</b> 脑";
  private static final String IDS = "#scans td.id";
  private static final String PICTURES = "#planes canvas";

  private static Browser browser;

  @TempDir Path folder;
  private final List<MetricsRow> rows = new ArrayList<>();
  private final Map<String, byte[]> previews = new HashMap<>();

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theConsoleStaysEmpty() {
    assertThat(browser.console()).isEmpty();
  }

  private static Observation head(double strength) {
    return Observations.perfect(Phantom.of(1, Protocol.of(Contrast.T1W, 8, 2, strength)));
  }

  private void add(String id, String site, String method, Observation scan) {
    ScanMetrics metrics = Measurement.of(scan);
    rows.add(Rows.done(id, site, method, metrics, List.of()));
    previews.put(
        Preview.fileName(id, method), Preview.render(scan, metrics.remarks().spot(), id, method));
  }

  /** Opens the page away from the folder that it was written with. */
  private void open() throws IOException {
    Path written = folder.resolve("written");
    Files.createDirectories(written.resolve("report"));
    for (Map.Entry<String, byte[]> preview : previews.entrySet()) {
      Files.write(written.resolve(preview.getKey()), preview.getValue());
    }
    Report.write(
        new LocalStore(),
        Location.local(written),
        new RunSummary("1", Map.of(MARKUP, MARKUP)),
        rows,
        Flags.of(rows));
    browser.open(Files.move(written.resolve("report.html"), folder.resolve("report.html")));
  }

  private void openFirstScan() {
    browser.click(IDS);
    browser.await(PICTURES);
  }

  /** Red, green and blue at shares of a picture's width and height, from its top left. */
  private JsonNode colour(int picture, double across, double down) {
    return browser.run(
        "const [all, i, x, y] = arguments, it = document.querySelectorAll(all)[i];"
            + "const copy = new OffscreenCanvas(1, 1).getContext('2d');"
            + "copy.drawImage(it, -Math.round(x * it.width), -Math.round(y * it.height));"
            + "return [...copy.getImageData(0, 0, 1, 1).data];",
        PICTURES,
        picture,
        across,
        down);
  }

  private int grey(int picture, double across, double down) {
    return colour(picture, across, down).get(0).asInt();
  }

  /** 80 by 40 by 60 mm: the right half has twice the gain, and the top front twice the signal. */
  private static Observation block(int slices, boolean placed) {
    Grid grid = new Grid(20, 20, slices, 4, 2, 6);
    float[] image = new float[grid.count()];
    float[] gains = new float[image.length];
    for (int i = 0; i < image.length; i++) {
      gains[i] = i % 20 < 10 ? 0.7f : 1.4f;
      image[i] = gains[i] * (i / 20 % 20 >= 10 && i / 400 >= slices / 2 ? 80 : 40);
    }
    BiasField field = Observations.field(new Volume(grid, gains));
    return new Observation(
        new Volume(grid, image),
        field,
        Mask.full(grid),
        FitDiagnostics.NONE,
        null,
        null,
        null,
        placed);
  }

  @Test
  void theTableSortsFiltersAndOpensAScan() throws IOException {
    add("sub-10", "north", "auto", head(20));
    add("sub-9", "south", "auto", head(60));
    add("sub-2", "north", "auto", head(40));
    rows.add(Rows.failed("sub-5", "auto", "it is truncated; copy it again"));
    open();

    assertThat(browser.texts(IDS)).first().isEqualTo("sub-5");
    assertThat(browser.texts("#attention td p")).contains("it is truncated; copy it again");
    browser.click("#scans th:nth-child(2) button");
    assertThat(browser.texts(IDS)).containsExactly("sub-2", "sub-5", "sub-9", "sub-10");
    browser.click("#scans th:nth-child(5) button");
    assertThat(browser.texts(IDS)).containsExactly("sub-9", "sub-2", "sub-10", "sub-5");
    browser.click("#scans select[aria-label=site] option:nth-child(3)");
    assertThat(browser.texts(IDS)).containsExactly("sub-2", "sub-10");
    browser.type("#scans input", "SUB-1");
    assertThat(browser.texts(IDS)).containsExactly("sub-10");

    openFirstScan();
    assertThat(browser.texts("#viewer-title")).containsExactly("sub-10");
    assertThat(browser.texts(PICTURES)).hasSize(9);
    assertThat(browser.texts("#profile path")).hasSize(2);
  }

  @Test
  void whatTheFitAimsAtIsNotPraisedAndOnlyABrainHasWhiteMatter() throws IOException {
    Observation known = head(60);
    add("bare", "", "auto", Observations.plain(known.image(), known.field(), known.foreground()));
    open();

    assertThat(browser.texts("#summary h3")).startsWith("Need a look").contains("CJV, median");
    assertThat(browser.texts("#summary .good")).isEmpty();
    assertThat(browser.texts("main").get(0))
        .doesNotContainIgnoringCase("white matter")
        .doesNotContain("lower in")
        .contains("Tissue A CV");
  }

  @Test
  void aKnownErrorIsEvidenceAndALabelledBrainHasWhiteMatter() throws IOException {
    add("labelled", "", "auto", head(60));
    open();

    assertThat(browser.texts("#summary .good")).hasSize(2);
    assertThat(browser.texts("#summary h3")).contains("White matter CV, median");
  }

  @Test
  void aFieldThatFollowsAnatomyIsPicturedBesideItsFlag() throws IOException {
    Observation head = head(20);
    Grid grid = head.image().grid();
    float[] gains = new float[grid.count()];
    for (int i = 0; i < gains.length; i++) {
      double squared =
          grid.squaredDistance(i, grid.length(0) / 2 - 20, grid.length(1) / 2, grid.length(2) / 2);
      gains[i] = (float) Math.exp(0.5 * Math.exp(-squared / 800));
    }
    BiasField bump = Observations.field(new Volume(grid, gains));
    add("bump", "", "n4", Observations.plain(head.image(), bump, head.foreground()));
    open();
    browser.await("#attention canvas");

    assertThat(browser.texts("#attention td p")).anyMatch(it -> it.contains("mm left of"));
    assertThat(browser.texts("#attention canvas")).hasSize(3);
  }

  @Test
  void theValidationPageShowsUsersTextAsTypedAndEachWorstCase() throws IOException {
    Location output = Location.local(folder);
    LocalStore store = new LocalStore();
    List<String> methods = List.of("auto", "n4");
    for (String method : methods) {
      for (String id : List.of("good", MARKUP)) {
        ScanMetrics errors = ScanMetrics.ofTrials(Map.of("follow", id.equals(MARKUP) ? 8.0 : 2.0));
        rows.add(Rows.done(id, "", method, errors, List.of()));
      }
      String subject = ValidationPage.subject(method, TrialKind.FOLLOW);
      byte[] preview = Preview.render(block(10, true), null, MARKUP, subject);
      store.write(output.child(Preview.fileName(MARKUP, subject)), out -> out.write(preview));
    }
    rows.add(Rows.failed("broken", "auto", MARKUP));
    ValidationPage.write(
        store,
        output,
        new RunSummary("1", Map.of()),
        rows,
        Standing.of(TrialScore.in(rows), methods));
    browser.open(folder.resolve("report.html"));
    browser.await("#follow .case canvas");

    assertThat(browser.texts("#summary td strong")).containsExactly("4.00%", "4.00%");
    assertThat(browser.texts("#follow .case h3"))
        .containsExactly("auto, worst case: 8.00%", "n4, worst case: 8.00%");
    assertThat(browser.texts("#failures td:last-child, #follow .case > .note"))
        .containsExactly(MARKUP, MARKUP, MARKUP);
    assertThat(browser.texts("img, b")).isEmpty();
  }

  @Test
  void usersTextShowsAsTyped() throws IOException {
    add(MARKUP, MARKUP, "auto", head(40));
    rows.set(0, Rows.with(rows.get(0), false, Map.of("__proto__", MARKUP)));
    open();
    openFirstScan();

    assertThat(browser.texts(IDS + ", #viewer-title, #attention .link, #settings dd"))
        .containsExactly(MARKUP, MARKUP, MARKUP, MARKUP);
    assertThat(browser.texts("dialog dt, dialog dd")).endsWith("__proto__", MARKUP);
    assertThat(browser.texts("img, b")).isEmpty();
    assertThat(Preview.fileName("../" + MARKUP, "auto")).matches("report/[0-9a-f]+\\.js");
  }

  @Test
  void picturesAreTrueInSideProportionAndValue() throws IOException {
    add("block", "", "auto", block(10, true));
    open();
    openFirstScan();
    assertShowsTheBlock();
  }

  @Test
  void aPreviewOfTheFirstFormatStillShows() throws IOException {
    add("block", "", "auto", block(10, true));
    try (InputStream stored = getClass().getResourceAsStream("preview-1.js")) {
      previews.put(Preview.fileName("block", "auto"), stored.readAllBytes());
    }
    open();
    openFirstScan();
    assertShowsTheBlock();
  }

  private void assertShowsTheBlock() {
    int dim = grey(3, 0.25, 0.75);
    assertThat(browser.texts("dialog .strip:first-child span"))
        .containsExactly("L", "R", "A", "L", "R", "S", "P", "A", "S");
    assertThat(grey(0, 0.25, 0.75)).as("left before").isCloseTo((int) (0.7 * dim), within(3));
    assertThat(grey(0, 0.75, 0.75)).as("right before").isCloseTo((int) (1.4 * dim), within(3));
    assertThat(grey(3, 0.75, 0.75)).as("right after").isCloseTo(dim, within(3));
    assertThat(grey(3, 0.25, 0.25)).as("front").isCloseTo(2 * dim, within(4));
    assertThat(grey(5, 0.75, 0.25)).as("top front").isCloseTo(2 * dim, within(4));
    assertThat(grey(5, 0.75, 0.75)).as("bottom front").isCloseTo(dim, within(3));
    assertThat(grey(6, 0.75, 0.5)).as("red gain").isGreaterThan(grey(6, 0.25, 0.5) + 100);
    JsonNode sizes =
        browser.run(
            "return [...document.querySelectorAll(arguments[0])].slice(0, 3)"
                + ".flatMap(it => [it.clientWidth, it.clientHeight])",
            PICTURES);
    double[] millimetres = {80, 40, 80, 60, 40, 60};
    for (int i = 0; i < millimetres.length; i++) {
      assertThat(80 * sizes.get(i).asDouble() / sizes.get(0).asDouble())
          .isCloseTo(millimetres[i], within(1.0));
    }
  }

  @Test
  void aFlatPictureHasOnePlaneNoSidesAndItsFirstRowOnTop() throws IOException {
    add("flat", "", "auto", block(1, false));
    open();
    openFirstScan();

    assertThat(browser.texts(PICTURES)).hasSize(3);
    assertThat(browser.texts("dialog .picture span")).isEmpty();
    assertThat(grey(1, 0.25, 0.75)).isCloseTo(2 * grey(1, 0.25, 0.25), within(4));
  }

  @Test
  void aLargeCohortEmbedsExamplesAndFlaggedScansAndLoadsTheRestOnDemand() throws IOException {
    Observation scan = head(40);
    for (int i = 0; i < 120; i++) {
      add("sub-" + i, "site-" + i % 40, "auto", scan);
    }
    rows.set(77, Rows.with(rows.get(77), false, Map.of()));
    Files.createDirectory(folder.resolve("report"));
    for (Map.Entry<String, byte[]> preview : previews.entrySet()) {
      Files.write(folder.resolve(preview.getKey()), preview.getValue());
    }
    Files.delete(folder.resolve(Preview.fileName("sub-77", "auto")));
    Files.writeString(folder.resolve(Preview.fileName("sub-2", "auto")), "");
    open();

    assertThat(browser.texts("script[id^=preview]")).hasSize(3 + 1);
    assertThat(browser.texts(IDS)).hasSize(25).startsWith("sub-77", "sub-0", "sub-1");
    openFirstScan();
    for (String id : List.of("sub-0", "sub-1")) {
      browser.click("dialog .heading button:nth-child(2)");
      browser.await(PICTURES);
      assertThat(browser.texts("#viewer-title")).containsExactly(id);
    }
    browser.click("dialog .heading button:nth-child(2)");
    browser.await("dialog .missing");
    assertThat(browser.texts("dialog .missing").get(0)).contains(Preview.fileName("sub-2", "auto"));
  }

  @Test
  void aHugeCohortHasASmallPageFromWhichEveryRowCanBeReached() throws IOException {
    add("sub-0", "north", "auto", head(40));
    for (int i = 1; i < 100_000; i++) {
      rows.add(
          i % 20 == 0
              ? Rows.failed("sub-" + i, "auto", "it is truncated")
              : Rows.done("sub-" + i, "north", "auto", rows.get(0).metrics(), List.of()));
    }
    rows.add(Rows.done(MARKUP, "south", "auto", rows.get(0).metrics(), List.of()));
    open();

    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(5_000_000);
    assertThat(browser.texts("#summary .big")).first().isEqualTo("4,999 of 100,001");
    assertThat(browser.texts("#attention h2")).containsExactly("4,999 scans to check");
    Files.move(folder.resolve("written/report"), folder.resolve("report"));
    browser.click("#other-rows button");
    browser.await("#other-rows:empty");
    assertThat(browser.texts("#scans .pager .note")).containsExactly("1–25 of 100,001");
    browser.click("#scans select[aria-label=site] option:last-child");
    assertThat(browser.texts(IDS)).containsExactly(MARKUP);
    assertThat(browser.console())
        .as("only made-up rows lack previews")
        .allMatch(line -> line.matches(".*/report/[0-9a-f]+\\.js .*"));
  }

  @Test
  void aComparisonRanksPlotsAndShowsMethodsSideBySide() throws IOException {
    for (int strength : new int[] {20, 60}) {
      Observation exact = head(strength);
      BiasField flat = BiasField.flat(exact.image().grid());
      add("s" + strength, "", "exact", exact);
      add(
          "s" + strength,
          "",
          "none",
          new Observation(
              exact.image(),
              flat,
              exact.foreground(),
              FitDiagnostics.NONE,
              null,
              exact.trueField(),
              null,
              true));
    }
    rows.replaceAll(row -> Rows.with(row, true, Map.of("field_strength", row.id().substring(1))));
    open();
    openFirstScan();

    assertThat(browser.texts("#ranking td:nth-child(2)")).containsExactly("exact", "none");
    assertThat(browser.texts("#ranking h3"))
        .containsExactly("Mean true error (%) against field strength");
    assertThat(
            Double.parseDouble(browser.texts("#ranking circle").get(3).replaceAll("[^0-9.]", "")))
        .isCloseTo(rows.get(3).metric(Metric.RATIO_CV_AFTER), within(0.06));
    assertThat(browser.texts("#side-by-side .link")).containsExactly("exact", "none");
  }

  @Test
  void aRunInWhichEverythingFailedStillHasItsReport() throws IOException {
    rows.add(Rows.failed("a", "auto", "no such file"));
    open();
    browser.click(IDS);

    assertThat(browser.texts("#summary .big")).containsExactly("1 of 1");
    assertThat(browser.texts("dialog p.failed")).containsExactly("no such file");
  }
}
