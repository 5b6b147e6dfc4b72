package org.unshade.results;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.quality.KeptResult;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.ScanInfo;

/**
 * What was written for one input, and from what.
 *
 * @param fingerprint empty where the input failed
 * @param files the size of each file, by its name in the output folder
 * @param rows empty while the files are being written
 * @param sidecars the digest of the sidecars among the files; null in those of release 1.1
 */
public record Receipt(
    int formatVersion,
    String id,
    String fingerprint,
    Map<String, Long> files,
    List<MetricsRow> rows,
    @Nullable String sidecars)
    implements Serializable {
  static final int VERSION = 1;

  public static Receipt failure(List<MetricsRow> rows) {
    return new Receipt(VERSION, rows.get(0).id(), "", Map.of(), rows, null);
  }

  public boolean failed() {
    return fingerprint.isEmpty();
  }

  /** A failure that keeps this result's metrics, since its input cannot be read now. */
  public Receipt unchecked(String cause) {
    return failure(rows.stream().map(row -> row.keeping(KeptResult.UNCHECKED, cause)).toList());
  }

  /** With what is known of the scan today, which may change with no new result. */
  public Receipt describing(ScanInfo scan) {
    return new Receipt(
        VERSION,
        id,
        fingerprint,
        files,
        rows.stream().map(row -> row.describing(scan)).toList(),
        sidecars);
  }

  /** Where the files are. A name that leads out of the folder is none of ours. */
  List<Location> locations(Location output) {
    return files.keySet().stream().map(output::child).filter(it -> it.isWithin(output)).toList();
  }
}
