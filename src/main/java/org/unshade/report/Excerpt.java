package org.unshade.report;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.unshade.io.Digest;
import org.unshade.quality.MetricsRow;

/**
 * The rows that the page itself holds. Those of a large cohort do not all fit: the page then has an
 * even sample for its charts, the examples and the most troubled scans, and loads the rest on
 * demand.
 *
 * @param sample indices of the rows from which the charts are drawn
 * @param shown indices of all rows in the page, the sample's too
 */
record Excerpt(BitSet sample, BitSet shown, int total) {
  private static final int MOST_SAMPLED = 3000;

  /** Leaves room for the scripts and some previews in a page of 5 MB. */
  private static final int MOST_BYTES = 3_300_000;

  static Excerpt of(Findings findings) throws IOException {
    int total = findings.rows().size();
    int size = MOST_SAMPLED;
    Excerpt excerpt = withSample(findings, size);
    while (size > 10 && ReportData.bytesOf(findings, excerpt.shown) > MOST_BYTES) {
      size = Math.min(size, total) * 2 / 3;
      excerpt = withSample(findings, size);
    }
    return excerpt;
  }

  boolean isWhole() {
    return shown.cardinality() == total;
  }

  /** Indices of the rows that are not in the page. */
  int[] rest() {
    return IntStream.range(0, total).filter(i -> !shown.get(i)).toArray();
  }

  /**
   * By a digest of the id, which keeps a scan's methods together and ignores the cohort's order.
   */
  private static Excerpt withSample(Findings findings, int size) {
    List<MetricsRow> rows = findings.rows();
    BitSet sample = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      sample.set(i, Long.parseLong(Digest.of(rows.get(i).id()), 0, 12, 16) % rows.size() < size);
    }
    BitSet shown = (BitSet) sample.clone();
    findings.examples().forEach(shown::set);
    findings.troubled().limit(size / 3).forEach(shown::set);
    return new Excerpt(sample, shown, rows.size());
  }
}
