package org.unshade.experiment;

import static org.unshade.experiment.ResultPage.number;
import static org.unshade.quality.Metric.RMSE_AFTER;
import static org.unshade.quality.Metric.RMSE_BEFORE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.unshade.experiment.LinePlot.Curve;
import org.unshade.simulate.Anatomy;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Protocol;

/** Section 4.1 and figure 2 of Zheng 2009. */
final class ZhengExperiment implements Experiment {
  private static final long SEED = 1;
  private static final String FREE = "sparse";
  private static final String POLYNOMIAL = "sparse-poly";
  private static final String N3 = "n3";
  private static final List<String> METHODS = List.of(FREE, POLYNOMIAL, N3);

  @Override
  public String name() {
    return "zheng";
  }

  @Override
  public String summary() {
    return "Zheng 2009: the field's error against noise and field strength";
  }

  @Override
  public String method() {
    return FREE;
  }

  @Override
  public List<String> departures() {
    return List.of(
        "Gradients span several samples and are measured in a unit that follows the noise. With raw log gradients, the field would absorb the anatomy.",
        "The fit runs for up to 30 iterations, where the paper has three or four.");
  }

  @Override
  public void run(Effort effort, ResultPage page) {
    double voxel = effort.voxelSize(1);
    List<Contrast> contrasts = effort.levels(List.of(Contrast.T1W, Contrast.T2W, Contrast.PD));
    List<Double> noises = effort.levels(List.of(0.0, 3.0, 7.0));
    List<Double> strengths = effort.levels(List.of(20.0, 40.0, 60.0));
    List<Trial> trials =
        contrasts.parallelStream()
            .map(contrast -> trials(Protocol.of(contrast, voxel, 0, 0), noises, strengths))
            .flatMap(List::stream)
            .toList();

    page.heading("The field's error (the paper's figure 2)");
    page.paragraph(
        "The RMS difference from the true field over the brain, after scaling to it, in percent of its mean. "
            + "Each value is the mean over "
            + String.join(", ", contrasts.stream().map(Contrast::title).toList())
            + ". The paper gives its values only in that plot, which our text of the paper lacks, so none are quoted.");
    page.plots(strengths.stream().map(strength -> plot(trials, noises, strength)).toList());
    table(page, trials, noises, strengths);
    findings(page, trials, noises, strengths);
    page.heading("Example");
    Trial shown = at(trials, noises.get(noises.size() / 2), last(strengths)).get(0);
    page.example(
        "T1w, noise "
            + number(shown.protocol().noise())
            + "%, field "
            + number(last(strengths))
            + "%.",
        shown,
        METHODS);
    page.differences(
        "One of our head phantoms, in voxels of "
            + number(voxel)
            + " mm, stands in for BrainWeb's.",
        "Its field is one sum of wide Gaussians at each strength, and not BrainWeb's.",
        "The methods get the brain's true mask; the paper erased all else from the image.",
        "Of the baselines N3, AFCM and EM we have only N3, in our own implementation.",
        "The paper's visual checks on real MR, CT and electron microscopy are not repeated.");
  }

  private static List<Trial> trials(Protocol plain, List<Double> noises, List<Double> strengths) {
    Anatomy anatomy = Anatomy.of(SEED, plain);
    List<Contender> contenders = METHODS.stream().map(Contender::of).toList();
    List<Protocol> protocols = new ArrayList<>();
    noises.forEach(
        noise -> strengths.forEach(strength -> protocols.add(plain.at(noise, strength))));
    return protocols.parallelStream()
        .map(it -> Trial.run(it, anatomy.scan(it.noise(), it.fieldStrength()), contenders))
        .toList();
  }

  private static LinePlot plot(List<Trial> trials, List<Double> noises, double strength) {
    List<Curve> curves = new ArrayList<>();
    for (String method : METHODS) {
      curves.add(
          new Curve(
              method,
              noises.stream().map(noise -> error(at(trials, noise, strength), method)).toList()));
    }
    return new LinePlot("Field " + number(strength) + "%", "Noise (%)", "RMSE (%)", noises, curves);
  }

  private static void table(
      ResultPage page, List<Trial> trials, List<Double> noises, List<Double> strengths) {
    List<List<String>> rows = new ArrayList<>();
    for (double strength : strengths) {
      noises.forEach(
          noise -> rows.add(row(number(strength), number(noise), at(trials, noise, strength))));
    }
    rows.add(row("All", "All", trials));
    page.table(List.of("Field (%)", "Noise (%)", "Uncorrected", FREE, POLYNOMIAL, N3), rows);
  }

  private static List<String> row(String strength, String noise, List<Trial> trials) {
    List<String> row = new ArrayList<>(List.of(strength, noise));
    row.add(number(Trial.mean(trials, trial -> trial.uncorrected(RMSE_BEFORE))));
    METHODS.forEach(method -> row.add(number(error(trials, method))));
    return row;
  }

  private static void findings(
      ResultPage page, List<Trial> trials, List<Double> noises, List<Double> strengths) {
    List<Trial> quiet = where(trials, it -> it.noise() == noises.get(0));
    List<Trial> noisy = where(trials, it -> it.noise() == last(noises));
    List<Trial> severe = where(trials, it -> it.fieldStrength() == last(strengths));
    List<Double> rises = METHODS.stream().map(it -> error(noisy, it) - error(quiet, it)).toList();
    List<Double> means = METHODS.stream().map(it -> error(trials, it)).toList();
    List<Double> strong = METHODS.stream().map(it -> error(severe, it)).toList();
    String rise = "Rise in error from the least noise to the most";
    page.heading("The paper's findings (section 4.1) beside ours");
    page.table(
        List.of("The paper", "Our measure", FREE, POLYNOMIAL, N3, "Holds here"),
        List.of(
            finding(
                "Both forms are more accurate than N3", "Mean error", means, bothBelowN3(means)),
            finding("Both suffer less from noise than N3", rise, rises, bothBelowN3(rises)),
            finding(
                "The polynomial suffers less from noise than the free form",
                rise,
                rises,
                rises.get(1) < rises.get(0)),
            finding(
                "The polynomial can fall behind it under a severe field",
                "Error under the strongest field",
                strong,
                strong.get(1) > strong.get(0))));
  }

  private static boolean bothBelowN3(List<Double> values) {
    return Math.max(values.get(0), values.get(1)) < values.get(2);
  }

  private static List<String> finding(
      String claim, String measure, List<Double> values, boolean holds) {
    List<String> row = new ArrayList<>(List.of(claim, measure));
    values.forEach(value -> row.add(number(value)));
    row.add(holds ? "yes" : "no");
    return row;
  }

  private static double error(List<Trial> trials, String method) {
    return Trial.mean(trials, trial -> trial.metric(method, RMSE_AFTER));
  }

  private static List<Trial> at(List<Trial> trials, double noise, double strength) {
    return where(trials, it -> it.noise() == noise && it.fieldStrength() == strength);
  }

  private static List<Trial> where(List<Trial> trials, Predicate<Protocol> condition) {
    return trials.stream().filter(trial -> condition.test(trial.protocol())).toList();
  }

  private static double last(List<Double> levels) {
    return levels.get(levels.size() - 1);
  }
}
