package org.unshade.validation;

import java.util.stream.DoubleStream;
import org.unshade.settings.Setting;

/** The trials. Their words are values in the validation table, and never change. */
public enum TrialKind {
  FOLLOW(
      "Added fields",
      "What is left after correction of a known field that was multiplied into the scan.",
      "It shows whether a method follows a coil's shading, but not whether it takes anatomy for shading, which would cancel out."),
  NOISE(
      "Added noise",
      "How far the field moves under 0.1% of added noise.",
      "It shows whether a result is repeatable, but not whether it is right: doing nothing wins."),
  LESION(
      "Lesions",
      "The share of a lesion's contrast that the field took, against a fit with the lesion blanked.",
      "It shows whether a method erases outlined disease, but not whether it removes any shading: doing nothing wins."),
  ORGANS(
      "Organs",
      "The share of the contrast between labelled organs that is in the field.",
      "It shows whether a method flattens organs in a scan without shading, but counts real shading as error: doing nothing wins."),
  TWINS(
      "Two contrasts of one session",
      "How far the fields of two contrasts from one coil differ.",
      "It shows anatomy that entered one field, but not an error that both share, and transmit shading can truly differ: doing nothing wins."),
  TRUTH(
      "Known fields",
      "The error against a known field, or against the scanner's own normalization.",
      "It shows the whole error, but is only as right as that reference, and a scanner's normalization leaves transmit shading in.");

  /** In percent. Keeps one exact result from deciding a geometric mean. */
  private static final double FLOOR = 0.01;

  private final String title;
  private final String measure;
  private final String limits;

  TrialKind(String title, String measure, String limits) {
    this.title = title;
    this.measure = measure;
    this.limits = limits;
  }

  public String word() {
    return Setting.word(this);
  }

  public String title() {
    return title;
  }

  /** What its error is. */
  public String measure() {
    return measure;
  }

  /** What it can and cannot show. */
  public String limits() {
    return limits;
  }

  /** Whether its error is a share of a contrast, which can be 0 by chance. */
  public boolean scoresShare() {
    return this == LESION || this == ORGANS;
  }

  /** The plain mean of shares, and the geometric mean of other errors; NaN of none. */
  public double mean(double[] errors) {
    if (scoresShare() || DoubleStream.of(errors).allMatch(error -> error < FLOOR)) {
      return DoubleStream.of(errors).average().orElse(Double.NaN);
    }
    return Math.exp(
        DoubleStream.of(errors).map(it -> Math.log(Math.max(FLOOR, it))).average().orElseThrow());
  }
}
