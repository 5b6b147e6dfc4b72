package org.unshade.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.unshade.dataset.Cohort;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.ScanInfo;
import org.unshade.results.Receipt;
import org.unshade.results.Receipts;

/** The rows that stand for folders that could not be listed, and for earlier results from them. */
final class UnlistedFolders {
  private UnlistedFolders() {}

  static List<MetricsRow> rows(JobContext job, Cohort cohort) throws IOException {
    List<Receipt> results =
        cohort.unlisted().isEmpty() ? List.of() : new Receipts(job.store(), job.output()).results();
    List<MetricsRow> rows = new ArrayList<>();
    cohort
        .unlisted()
        .forEach(
            (folder, fault) -> {
              String error = ErrorMessages.describe(fault);
              ScanInfo unknown = new ScanInfo(folder + "/", folder.toString(), "", "", Map.of());
              job.request()
                  .methods()
                  .forEach(choice -> rows.add(MetricsRow.failed(unknown, choice.name(), error)));
              results.stream()
                  .filter(result -> result.rows().get(0).scan().path().startsWith(unknown.id()))
                  .sorted(Comparator.comparing(Receipt::id))
                  .forEach(result -> rows.addAll(result.unchecked(error).rows()));
            });
    return rows;
  }
}
