package org.unshade.experiment;

import static org.unshade.experiment.ResultPage.number;
import static org.unshade.quality.Metric.MISCLASSIFIED_GREY_AFTER;
import static org.unshade.quality.Metric.MISCLASSIFIED_GREY_BEFORE;
import static org.unshade.quality.Metric.MISCLASSIFIED_WHITE_AFTER;
import static org.unshade.quality.Metric.MISCLASSIFIED_WHITE_BEFORE;
import static org.unshade.quality.Metric.RATIO_CV_AFTER;
import static org.unshade.quality.Metric.RATIO_CV_BEFORE;

import java.util.ArrayList;
import java.util.List;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.FieldShape;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.Scenario;
import org.unshade.simulate.TestObject;

/** Section 3 and figure 1 of Bansal 2004. */
final class BansalExperiment implements Experiment {
  /** The paper's grey matter spans 38 to 58 before correction. */
  private static final double STRENGTH = 200.0 * (58 - 38) / (58 + 38);

  private static final Contender ELASTIC = Contender.of("elastic").with("classes", 2);
  private static final List<Contender> CONTENDERS =
      List.of(
          ELASTIC.with("start", "none").called("elastic, flat start"),
          ELASTIC.called("elastic, default start"));

  @Override
  public String name() {
    return "bansal";
  }

  @Override
  public String summary() {
    return "Bansal 2004: misclassification before and after correction";
  }

  @Override
  public String method() {
    return "elastic";
  }

  @Override
  public List<String> departures() {
    return List.of(
        "The paper does not give the size of the force. Ours is set by `--force-gain`.",
        "The elastic body reaches beyond the image, and is solved from coarse to fine.");
  }

  @Override
  public void run(Effort effort, ResultPage page) {
    double voxel = effort.voxelSize(1);
    List<Long> seeds = effort.levels(List.of(1L, 2L, 3L, 4L, 5L));
    page.heading("Misclassification (the paper's section 3 and figure 1)");
    page.paragraph(
        "The share of each tissue, in percent, that a mixture of two Gaussians fitted by EM gives to the other. "
            + "The true error is the CV of the estimated field over the true one. Ours are means over "
            + seeds.size()
            + " slices, each with its own anatomy and field.");
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("The paper's", "uncorrected", "24", "12", "not given"));
    rows.add(List.of("The paper's", "corrected", "0", "0.05", "not given"));
    List<Trial> shown = new ArrayList<>();
    for (double noise : List.of(0.0, 3.0)) {
      Protocol protocol =
          Protocol.of(Contrast.T1W, voxel, noise, STRENGTH)
              .in(Scenario.of(TestObject.BRAIN_SLICE, FieldShape.PARABOLA));
      List<Trial> trials =
          seeds.parallelStream().map(seed -> Trial.run(seed, protocol, CONTENDERS)).toList();
      rows.addAll(rows("Ours, noise " + number(noise) + "%", trials));
      shown.add(trials.get(0));
    }
    page.table(List.of("Image", "Correction", "Grey matter", "White matter", "True error"), rows);
    page.heading("Examples");
    for (Trial trial : shown) {
      page.example(
          "Noise " + number(trial.protocol().noise()) + "%.",
          trial,
          CONTENDERS.stream().map(Contender::label).toList());
    }
    page.differences(
        "The slice is cut from our head phantom, in pixels of "
            + number(voxel)
            + " mm; the paper's was segmented from a real scan. Both hold only grey and white matter.",
        "Grey matter has "
            + number(TestObject.DARK)
            + " of white matter's signal, as do the middles of the paper's corrected ranges, 46 to 58 and 56 to 67.",
        "The off-centre parabola is added to the log image, as the method assumes. It spans "
            + number(STRENGTH)
            + "%, like the paper's uncorrected grey matter, 38 to 58. The paper gives neither its formula nor any noise.",
        "The method gets the slice's mask and `--classes 2`. The paper starts from a flat field, which is `--start none`.",
        "The paper has no baseline. Its two real scans, judged by eye, are not repeated.");
  }

  private static List<List<String>> rows(String image, List<Trial> trials) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            image,
            "uncorrected",
            number(Trial.mean(trials, trial -> trial.uncorrected(MISCLASSIFIED_GREY_BEFORE))),
            number(Trial.mean(trials, trial -> trial.uncorrected(MISCLASSIFIED_WHITE_BEFORE))),
            number(Trial.mean(trials, trial -> trial.uncorrected(RATIO_CV_BEFORE)))));
    for (Contender contender : CONTENDERS) {
      String label = contender.label();
      rows.add(
          List.of(
              image,
              label,
              number(Trial.mean(trials, trial -> trial.metric(label, MISCLASSIFIED_GREY_AFTER))),
              number(Trial.mean(trials, trial -> trial.metric(label, MISCLASSIFIED_WHITE_AFTER))),
              number(Trial.mean(trials, trial -> trial.metric(label, RATIO_CV_AFTER)))));
    }
    return rows;
  }
}
