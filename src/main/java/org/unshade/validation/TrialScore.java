package org.unshade.validation;

import java.util.ArrayList;
import java.util.List;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.ScanInfo;

/** One method's error on one scan in one trial, in percent: a row of the validation table. */
public record TrialScore(ScanInfo scan, String method, TrialKind trial, double error) {

  /** Of the rows that were done, in their order. */
  public static List<TrialScore> in(List<MetricsRow> rows) {
    List<TrialScore> scores = new ArrayList<>();
    for (MetricsRow row : rows) {
      for (TrialKind trial : TrialKind.values()) {
        Double error = row.metrics().trials().get(trial.word());
        if (row.isDone() && error != null) {
          scores.add(new TrialScore(row.scan(), row.method(), trial, error));
        }
      }
    }
    return scores;
  }

  /** The manifest's column {@code group}, by which results are kept apart; empty with none. */
  public String group() {
    return TrialDesign.cell(scan.columns(), "group");
  }
}
