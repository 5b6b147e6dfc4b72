package org.unshade.cohort.output;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.unshade.base.Digest;
import org.unshade.cohort.store.Layout;
import org.unshade.cohort.store.Store;
import org.unshade.format.Location;
import org.unshade.intensity.CohortStatistics;
import org.unshade.method.Correction;

/**
 * Keeps what training learned from each scan, so that its field is not fitted again when the model
 * is applied or when the cohort grows. An entry that cannot be read is simply made anew.
 */
public record FitCache(Store store, Location output) {
  private static final ObjectInputFilter PLAIN_DATA =
      ObjectInputFilter.Config.createFilter(
          "maxdepth=20;org.unshade.**;java.util.*;java.lang.*;!*");

  /** The correction is null where it will not be applied. */
  public void put(
      String id, String fingerprint, CohortStatistics statistics, @Nullable Correction correction)
      throws IOException {
    store.write(location(id), out -> pack(out, fingerprint, statistics, correction));
  }

  public Optional<CohortStatistics> statistics(String id, Receipts.Fingerprint fingerprint) {
    return unpack(id, fingerprint, 1, CohortStatistics.class);
  }

  public Optional<Correction> correction(String id, Receipts.Fingerprint fingerprint) {
    return unpack(id, fingerprint, 2, Correction.class);
  }

  private static void pack(OutputStream out, @Nullable Object... parts) throws IOException {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      DeflaterOutputStream deflating = new DeflaterOutputStream(out, deflater, 1 << 16);
      ObjectOutputStream objects = new ObjectOutputStream(deflating);
      for (Object part : parts) {
        objects.writeObject(part);
      }
      objects.flush();
      deflating.finish();
    } finally {
      deflater.end();
    }
  }

  private <T> Optional<T> unpack(
      String id, Receipts.Fingerprint fingerprint, int position, Class<T> type) {
    try (InputStream file = store.open(location(id));
        ObjectInputStream objects =
            new ObjectInputStream(new InflaterInputStream(new BufferedInputStream(file)))) {
      objects.setObjectInputFilter(PLAIN_DATA);
      Object part = objects.readObject();
      if (!fingerprint.compute().equals(part)) {
        return Optional.empty();
      }
      for (int i = 0; i < position; i++) {
        part = objects.readObject();
      }
      return Optional.ofNullable(part).filter(type::isInstance).map(type::cast);
    } catch (IOException | ClassNotFoundException absentOrUnreadable) {
      return Optional.empty();
    }
  }

  private Location location(String id) {
    return output.child(Layout.FITS).child(Digest.of(id));
  }
}
