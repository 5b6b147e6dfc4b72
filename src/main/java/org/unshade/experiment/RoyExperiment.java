package org.unshade.experiment;

import static org.unshade.experiment.ResultPage.number;
import static org.unshade.quality.Metric.RATIO_CV_AFTER;
import static org.unshade.quality.Metric.RATIO_CV_BEFORE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.unshade.experiment.LinePlot.Curve;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.FieldShape;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.Scenario;

/** Sections 3.1 and 3.2 of Roy 2011. */
final class RoyExperiment implements Experiment {
  private static final long SEED = 1;
  private static final double NOISE = 3;
  private static final double STRENGTH_AT_7T = 80;

  /** The minimum of the paper's figure 2, as its text gives it: millimetres and percent. */
  private static final double PAPER_SIGMA = 10;

  private static final double PAPER_CV = 1;

  private static final Contender N3 = Contender.of("n3");
  private static final Contender PLAIN =
      Contender.of("csi")
          .with("degree", 0)
          .with("start", "none")
          .with("iterations", 1)
          .withLabels()
          .called("csi, one plain pass");
  private static final Contender USUAL = Contender.of("csi").called("csi, defaults");
  private static final List<Contender> FORMS = List.of(PLAIN, USUAL);

  @Override
  public String name() {
    return "roy";
  }

  @Override
  public String summary() {
    return "Roy 2011: the field's error against smoothing, and at 7 T";
  }

  @Override
  public String method() {
    return "csi";
  }

  @Override
  public List<String> departures() {
    return List.of(
        "The paper segments the scan with an atlas. We use the given labels, or else a Gaussian mixture that is refitted as the field improves.",
        "By default a polynomial trend is fitted first, and only the rest is smoothed.");
  }

  @Override
  public void run(Effort effort, ResultPage page) {
    double voxel = effort.voxelSize(1);
    smoothing(effort, voxel, page);
    sevenTesla(effort, voxel, page);
    page.differences(
        "Our head phantom, in voxels of "
            + number(voxel)
            + " mm and with its brain mask, stands in for BrainWeb's, and a sum of wide Gaussians for field C. "
            + "The paper gives no noise level; ours is "
            + number(NOISE)
            + "%.",
        "The plain pass is the nearest to the paper's steps: `--degree 0 --start none --iterations 1`. It gets the true labels, "
            + "where the paper had a rough segmentation by TOADS. The defaults get no labels.",
        "The paper judges real 7 T scans of 0.7 mm by eye. Ours are simulated, with a bright centre, dark temporal lobes and local spots that span "
            + number(STRENGTH_AT_7T)
            + "%, so the error can be measured. No cortical surface is reconstructed.",
        "N3 is our own implementation, with its defaults.");
  }

  private static void smoothing(Effort effort, double voxel, ResultPage page) {
    List<Double> sigmas =
        effort.levels(List.of(PAPER_SIGMA, 20.0, 2.5, 5.0, 15.0, 30.0)).stream().sorted().toList();
    List<Contender> contenders = new ArrayList<>(List.of(N3));
    FORMS.forEach(form -> sigmas.forEach(sigma -> contenders.add(smoothed(form, sigma))));
    Trial trial = Trial.run(SEED, Protocol.of(Contrast.T1W, voxel, NOISE, 20), contenders);
    double n3 = trial.metric(N3.label(), RATIO_CV_AFTER);

    List<Curve> curves = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "The paper's (section 3.1)", number(PAPER_CV), number(PAPER_CV), number(PAPER_SIGMA)));
    for (Contender form : FORMS) {
      List<Double> errors =
          sigmas.stream()
              .map(sigma -> trial.metric(smoothed(form, sigma).label(), RATIO_CV_AFTER))
              .toList();
      double least = Collections.min(errors);
      curves.add(new Curve(form.label(), errors));
      rows.add(
          List.of(
              form.label(),
              number(errors.get(sigmas.indexOf(PAPER_SIGMA))),
              number(least),
              number(sigmas.get(errors.indexOf(least)))));
    }
    curves.add(new Curve("n3, which has no sigma", Collections.nCopies(sigmas.size(), n3)));
    curves.add(
        new Curve(
            "The paper's minimum",
            sigmas.stream().map(it -> it == PAPER_SIGMA ? PAPER_CV : Double.NaN).toList()));
    rows.add(List.of(N3.label(), number(n3), "", ""));
    rows.add(List.of("Uncorrected", number(trial.uncorrected(RATIO_CV_BEFORE)), "", ""));

    page.heading("Error against smoothing (the paper's figure 2)");
    page.paragraph(
        "The CV of the estimated field over the true one, in percent. The paper's text gives only its curve's minimum, "
            + "as 0.01, and no number for N3; nothing is read off its plot.");
    page.plots(List.of(new LinePlot("T1w, field 20%", "Sigma (mm)", "CV (%)", sigmas, curves)));
    page.table(List.of("Method", "CV at 10 mm", "Least CV", "At sigma (mm)"), rows);
    page.example("At 10 mm, as in the paper's figure 3.", trial, labels(atPaperSigma()));
  }

  private static void sevenTesla(Effort effort, double voxel, ResultPage page) {
    List<Contender> contenders = atPaperSigma();
    List<Trial> trials = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    for (Contrast contrast : effort.levels(List.of(Contrast.T1W, Contrast.FLAIR))) {
      Protocol protocol =
          Protocol.of(contrast, voxel, NOISE, STRENGTH_AT_7T)
              .in(Scenario.of(null, FieldShape.SEVEN_TESLA));
      Trial trial = Trial.run(SEED, protocol, contenders);
      List<String> row =
          new ArrayList<>(List.of(contrast.title(), number(trial.uncorrected(RATIO_CV_BEFORE))));
      contenders.forEach(it -> row.add(number(trial.metric(it.label(), RATIO_CV_AFTER))));
      trials.add(trial);
      rows.add(row);
    }
    List<String> header = new ArrayList<>(List.of("Scan", "Uncorrected"));
    header.addAll(labels(contenders));
    page.heading("At 7 T (the paper's figures 4 and 5)");
    page.paragraph(
        "The paper has no true field here, and prefers its method to N3 by eye. We give the CV, as above.");
    page.table(header, rows);
    trials.forEach(
        it -> page.example(it.protocol().contrast().title() + ".", it, labels(contenders)));
  }

  private static List<Contender> atPaperSigma() {
    return List.of(smoothed(PLAIN, PAPER_SIGMA), smoothed(USUAL, PAPER_SIGMA), N3);
  }

  private static Contender smoothed(Contender form, double sigma) {
    return form.with("sigma", sigma).called(form.label() + ", " + number(sigma) + " mm");
  }

  private static List<String> labels(List<Contender> contenders) {
    return contenders.stream().map(Contender::label).toList();
  }
}
