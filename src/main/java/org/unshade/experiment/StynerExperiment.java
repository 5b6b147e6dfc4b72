package org.unshade.experiment;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.unshade.experiment.ResultPage.number;
import static org.unshade.quality.Metric.CONTRAST_ERROR_AFTER;
import static org.unshade.quality.Metric.CONTRAST_ERROR_BEFORE;
import static org.unshade.quality.Metric.THRESHOLD_ERROR_AFTER;
import static org.unshade.quality.Metric.THRESHOLD_ERROR_BEFORE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.unshade.experiment.StynerTables.PrintedError;
import org.unshade.experiment.StynerTables.PrintedSeries;
import org.unshade.settings.Setting;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.FieldShape;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.Scenario;
import org.unshade.simulate.TestObject;

/** Sections III-C and III-D of Styner 2000, with tables I and II. */
final class StynerExperiment implements Experiment {
  private static final double STRENGTH = 20;
  private static final List<Integer> OBJECT_DEGREES = List.of(2, 3, 4, 2, 3);
  private static final List<Integer> HEAD_DEGREES = List.of(3, 2);

  /** One entry of the paper's tables, and our trials for it. */
  private record Cell(String image, PrintedError paper, List<Trial> trials) {}

  @Override
  public String name() {
    return "styner";
  }

  @Override
  public String summary() {
    return "Styner 2000: the field's error in test images and simulated brains";
  }

  @Override
  public String method() {
    return "pabic";
  }

  @Override
  public List<String> departures() {
    return List.of(
        "The defaults estimate the classes from the histogram. In the paper the user gives them.",
        "The defaults start from the field of `sparse-poly` and end with a local optimizer. `--preset paper` does neither.");
  }

  @Override
  public void run(Effort effort, ResultPage page) {
    page.paragraph(
        "The error is the RMS difference between the estimated and the true log field, in percent of the contrast between the two classes. "
            + "Each entry is the mean over the random fields, with the largest in brackets. The paper's are rounded to three digits.");
    page.bullets(PabicTrials.descriptions());
    List<Cell> objects = objects(effort);
    page.heading("Test images (the paper's table I)");
    errors(page, "Noise (% of the contrast)", objects);
    examples(page, objects);
    List<Cell> heads = heads(effort);
    page.heading("Simulated brains (the paper's table II)");
    errors(page, "Noise (%)", heads);
    examples(page, heads);
    segmentation(page, heads);
    page.differences(
        "The paper does not give its test images' size, levels or fields. Ours have the levels "
            + number(TestObject.DARK)
            + " and 1, and Legendre fields of degree 2 to 4 that span "
            + number(STRENGTH)
            + "%. The method is told the degree. The checkerboard is the 2-D one. None is filtered, though the paper advises it where noise exceeds the contrast.",
        "We draw "
            + effort.levels(OBJECT_DEGREES).size()
            + " fields for each entry of table I and "
            + effort.levels(HEAD_DEGREES).size()
            + " for each of table II; the paper drew at least 5, and 20. Our noise is added after the field.",
        "Our head phantoms, in voxels of "
            + number(effort.voxelSize(1))
            + " mm, stand in for BrainWeb's. "
            + "The mask is the true grey and white matter, and noise is in percent of the brightest tissue.",
        "The paper takes the difference from the coefficients, over the whole image. We take it over the labelled voxels and ignore the field's overall level, which is more lenient.",
        "The paper fits the brains' classes to the histogram. The true ones that its form gets here make the task easier.",
        "The paper's segmentation errors come from a second series, with BrainWeb's own fields. Its real scans are not repeated.");
  }

  private static List<Cell> objects(Effort effort) {
    List<Cell> cells = new ArrayList<>();
    for (PrintedSeries<TestObject> rows : effort.levels(StynerTables.OBJECTS)) {
      double voxel = effort.voxelSize(rows.image() == TestObject.ONION ? 3 : 1);
      Protocol protocol =
          Protocol.of(Contrast.T1W, voxel, 0, STRENGTH)
              .in(Scenario.of(rows.image(), FieldShape.LOBES));
      cells.addAll(
          cells(
              Setting.word(rows.image()),
              protocol,
              effort.levels(rows.entries()),
              effort.levels(OBJECT_DEGREES)));
    }
    return cells;
  }

  private static List<Cell> heads(Effort effort) {
    List<Cell> cells = new ArrayList<>();
    for (PrintedSeries<Contrast> rows : effort.levels(StynerTables.HEADS)) {
      Protocol protocol = Protocol.of(rows.image(), effort.voxelSize(1), 0, STRENGTH);
      cells.addAll(
          cells(
              rows.image().title(),
              protocol,
              effort.levels(rows.entries()),
              effort.levels(HEAD_DEGREES)));
    }
    return cells;
  }

  private static List<Cell> cells(
      String image, Protocol protocol, List<PrintedError> entries, List<Integer> degrees) {
    double unit = protocol.scenario().object() == null ? 1 : 1 - TestObject.DARK;
    List<Double> noises = entries.stream().map(entry -> unit * entry.noise()).toList();
    List<List<Trial>> byField =
        IntStream.range(0, degrees.size())
            .parallel()
            .mapToObj(i -> PabicTrials.run(i + 1L, protocol, degrees.get(i), noises))
            .toList();
    return IntStream.range(0, entries.size())
        .mapToObj(
            i -> new Cell(image, entries.get(i), byField.stream().map(it -> it.get(i)).toList()))
        .toList();
  }

  private static void errors(ResultPage page, String noise, List<Cell> cells) {
    List<String> header = new ArrayList<>(List.of("Image", noise, "Uncorrected", "The paper's"));
    header.addAll(PabicTrials.LABELS);
    List<List<String>> rows = new ArrayList<>();
    for (Cell cell : cells) {
      List<String> row = new ArrayList<>(List.of(cell.image(), number(cell.paper().noise())));
      row.add(number(Trial.mean(cell.trials(), trial -> trial.uncorrected(CONTRAST_ERROR_BEFORE))));
      row.add(entry(cell.paper().mean(), cell.paper().largest()));
      for (String label : PabicTrials.LABELS) {
        DoubleSummaryStatistics errors =
            cell.trials().stream()
                .mapToDouble(it -> it.metric(label, CONTRAST_ERROR_AFTER))
                .summaryStatistics();
        row.add(entry(errors.getAverage(), errors.getMax()));
      }
      rows.add(row);
    }
    page.table(header, rows);
  }

  private static String entry(double mean, double largest) {
    return number(mean) + " (" + number(largest) + ")";
  }

  /** Each image under its first field, at its second level of noise. */
  private static void examples(ResultPage page, List<Cell> cells) {
    for (List<Cell> series : byImage(cells)) {
      Cell cell = series.get(Math.min(1, series.size() - 1));
      String caption = cell.image() + ", noise " + number(cell.paper().noise()) + "%.";
      page.example(caption, cell.trials().get(0), PabicTrials.LABELS);
    }
  }

  private static Collection<List<Cell>> byImage(List<Cell> cells) {
    return cells.stream().collect(groupingBy(Cell::image, LinkedHashMap::new, toList())).values();
  }

  private static void segmentation(ResultPage page, List<Cell> heads) {
    page.heading("Segmentation by a threshold (the paper's figure 11)");
    page.paragraph(
        "The largest of grey and white matter's false positives and false negatives, in percent, at the best threshold on the unfiltered scan. "
            + "The paper gives its values only in that plot, which our text of the paper lacks, so none are quoted.");
    List<LinePlot> plots = new ArrayList<>();
    for (List<Cell> cells : byImage(heads)) {
      List<LinePlot.Curve> curves = new ArrayList<>();
      for (String label : PabicTrials.LABELS) {
        curves.add(curve(label, cells, trial -> trial.metric(label, THRESHOLD_ERROR_AFTER)));
      }
      curves.add(curve("Uncorrected", cells, trial -> trial.uncorrected(THRESHOLD_ERROR_BEFORE)));
      plots.add(
          new LinePlot(
              cells.get(0).image(),
              "Noise (%)",
              "Error (%)",
              cells.stream().map(it -> it.paper().noise()).toList(),
              curves));
    }
    page.plots(plots);
  }

  private static LinePlot.Curve curve(
      String label, List<Cell> cells, ToDoubleFunction<Trial> value) {
    return new LinePlot.Curve(
        label, cells.stream().map(it -> Trial.mean(it.trials(), value)).toList());
  }
}
