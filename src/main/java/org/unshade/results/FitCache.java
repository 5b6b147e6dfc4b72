package org.unshade.results;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.method.Correction;
import org.unshade.standardize.CohortStatistics;

/**
 * Keeps what training learned from each scan, so that its bias field is not fitted again when the
 * model is applied or when the cohort grows. An entry that cannot be read is made anew.
 */
public record FitCache(Store store, Location output) {
  /**
   * One scan's entry.
   *
   * @param correction null where it will not be applied, or was not asked for
   */
  public record CachedFit(
      String fingerprint, CohortStatistics statistics, @Nullable Correction correction) {}

  public void put(String id, CachedFit fit) throws IOException {
    store.write(location(id), out -> FitFormat.write(fit, out));
  }

  /** An input's entry, whatever it was made from. */
  public Optional<CachedFit> read(String id, boolean withCorrection) {
    try (InputStream file = store.open(location(id))) {
      return Optional.of(FitFormat.read(new BufferedInputStream(file), withCorrection));
    } catch (IOException absentOrUnreadable) {
      return Optional.empty();
    }
  }

  private Location location(String id) {
    return output.child(OutputLayout.FITS).child(Digest.of(id));
  }
}
