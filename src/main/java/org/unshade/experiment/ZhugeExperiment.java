package org.unshade.experiment;

import static org.unshade.experiment.ResultPage.number;
import static org.unshade.quality.Metric.CV_GREY_AFTER;
import static org.unshade.quality.Metric.CV_GREY_BEFORE;
import static org.unshade.quality.Metric.CV_WHITE_AFTER;
import static org.unshade.quality.Metric.CV_WHITE_BEFORE;
import static org.unshade.quality.Metric.RATIO_CV_AFTER;
import static org.unshade.quality.Metric.RATIO_CV_BEFORE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.quality.Metric;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ScaleRule;

/** Data set D6 of Zhuge 2009: twelve simulated brains, corrected by SBC and by N3. */
final class ZhugeExperiment implements Experiment {
  private static final double NOISE = 3;
  private static final String SBC = "sbc";
  private static final String N3 = "n3";

  private record Measure(String name, Metric before, Metric after) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure("Grey CV", CV_GREY_BEFORE, CV_GREY_AFTER),
          new Measure("White CV", CV_WHITE_BEFORE, CV_WHITE_AFTER),
          new Measure("True error", RATIO_CV_BEFORE, RATIO_CV_AFTER));

  private record Subject(Protocol protocol, Phantom phantom) {}

  @Override
  public String name() {
    return "zhuge";
  }

  @Override
  public String summary() {
    return "Zhuge 2009: standardization-based correction against N3";
  }

  @Override
  public String method() {
    return SBC;
  }

  @Override
  public List<String> departures() {
    return List.of(
        "The tissue intervals are the peaks of the cohort's standardized histogram. In the paper a user sets them.",
        "The scan itself is divided by the field, and not its standardized copy.");
  }

  @Override
  public void run(Effort effort, ResultPage page) {
    double voxel = effort.voxelSize(1);
    List<Trial> trials = new ArrayList<>();
    for (Contrast contrast : effort.levels(List.of(Contrast.T1W, Contrast.T2W, Contrast.PD))) {
      List<Protocol> protocols = new ArrayList<>();
      for (double lesion : effort.levels(List.of(0.0, 10.0))) {
        for (double strength : effort.levels(List.of(40.0, 20.0))) {
          protocols.add(Protocol.of(contrast, voxel, NOISE, strength).with(0, lesion));
        }
      }
      trials.addAll(correct(1L + trials.size(), protocols));
    }
    page.heading("Each scan (the paper's data set D6, table 1)");
    page.paragraph(
        "Each tissue's standard deviation over its mean, and the CV of the estimated field over the true one, in percent. "
            + "Our text of the paper lacks section 3.2, which holds its numbers, so none are quoted.");
    table(page, trials);
    page.heading("The paper's finding (section 4) beside ours");
    page.paragraph("The paper finds SBC at least comparable to N3, and slightly ahead of it.");
    page.table(
        List.of("Our measure", "Lower on average", "Scans on which sbc is lower"),
        MEASURES.stream().map(measure -> finding(trials, measure)).toList());
    page.heading("Example");
    page.example("The table's first scan.", trials.get(0), List.of(SBC, N3));
    page.differences(
        "Our head phantoms, in voxels of "
            + number(voxel)
            + " mm and with brain masks, stand in for BrainWeb's. Each has its own anatomy and field.",
        "Our text of the paper gives only the count of simulated scans, 12. The contrasts, the fields, the lesions, the noise of "
            + number(NOISE)
            + "% and the measures are our choice.",
        "The standard scale of each contrast is trained on its scans as corrected by `auto`, as in a run with no `--model`.",
        "N3 is our own implementation, and not the MNI's.",
        "The 20 clinical scans and the five visual examples are not repeated.");
  }

  private static List<Trial> correct(long firstSeed, List<Protocol> protocols) {
    List<Subject> cohort =
        IntStream.range(0, protocols.size())
            .parallel()
            .mapToObj(
                i -> new Subject(protocols.get(i), Phantom.of(firstSeed + i, protocols.get(i))))
            .toList();
    CohortModel model =
        CohortModel.of(
            cohort.parallelStream()
                .map(ZhugeExperiment::statistics)
                .reduce(CohortStatistics::merge)
                .orElseThrow());
    List<Contender> contenders = List.of(Contender.of(SBC), Contender.of(N3));
    return cohort.parallelStream()
        .map(
            it ->
                Trial.run(
                    it.protocol(),
                    it.phantom(),
                    it.phantom().brain(),
                    model.contrast(""),
                    contenders))
        .toList();
  }

  private static CohortStatistics statistics(Subject subject) {
    Phantom phantom = subject.phantom();
    Correction first = Contender.of("auto").correct(Scan.of(phantom.image(), phantom.brain()));
    return CohortStatistics.of(
        ScaleRule.of(Settings.DEFAULTS),
        "",
        "",
        first.field().correct(phantom.image()),
        first.foreground(),
        true);
  }

  private static void table(ResultPage page, List<Trial> trials) {
    List<String> header = new ArrayList<>(List.of("Scan"));
    MEASURES.forEach(it -> header.addAll(List.of(it.name() + ": before", SBC, N3)));
    List<List<String>> rows = new ArrayList<>();
    for (Trial trial : trials) {
      Protocol protocol = trial.protocol();
      String scan =
          protocol.contrast().title() + ", field " + number(protocol.fieldStrength()) + "%";
      rows.add(row(protocol.lesionRadius() > 0 ? scan + ", lesion" : scan, List.of(trial)));
    }
    rows.add(row("Mean", trials));
    page.table(header, rows);
  }

  private static List<String> row(String name, List<Trial> trials) {
    List<String> row = new ArrayList<>(List.of(name));
    for (Measure measure : MEASURES) {
      row.add(number(Trial.mean(trials, trial -> trial.uncorrected(measure.before()))));
      row.add(number(Trial.mean(trials, trial -> trial.metric(SBC, measure.after()))));
      row.add(number(Trial.mean(trials, trial -> trial.metric(N3, measure.after()))));
    }
    return row;
  }

  private static List<String> finding(List<Trial> trials, Measure measure) {
    double lead = Trial.mean(trials, trial -> lead(trial, measure));
    long wins = trials.stream().filter(trial -> lead(trial, measure) > 0).count();
    return List.of(
        measure.name(),
        (lead > 0 ? SBC : N3) + ", by " + number(Math.abs(lead)) + " points",
        wins + " of " + trials.size());
  }

  private static double lead(Trial trial, Measure measure) {
    return trial.metric(N3, measure.after()) - trial.metric(SBC, measure.after());
  }
}
