package org.unshade.results;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.InflaterInputStream;
import org.unshade.field.BiasField;
import org.unshade.method.Convergence;
import org.unshade.method.Correction;
import org.unshade.method.FitDiagnostics;
import org.unshade.results.FitCache.CachedFit;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ContrastStatistics;
import org.unshade.standardize.ScaleRule;
import org.unshade.standardize.levels.LevelSums;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * Reads the fits that releases up to 1.1.0 cached: their own classes, Java-serialized and deflated.
 * The records here stand in for those classes, so their components must keep their names.
 */
final class FitFormatV1 {
  private static final ObjectInputFilter PLAIN_DATA =
      ObjectInputFilter.Config.createFilter(
          "maxdepth=20;org.unshade.**;java.util.*;java.lang.*;!*");

  private static final Map<String, Class<?>> STAND_INS =
      Map.of(
          "org.unshade.intensity.CohortStatistics", StoredCohort.class,
          "org.unshade.intensity.ContrastStatistics", StoredContrast.class,
          "org.unshade.intensity.ScaleRule", StoredRule.class,
          "org.unshade.intensity.ScaleRule$Kind", ScaleRule.LandmarkSet.class,
          "org.unshade.method.Correction", StoredCorrection.class,
          "org.unshade.field.Field", StoredField.class);

  private record StoredRule(
      ScaleRule.LandmarkSet kind,
      double lowPercentile,
      double highPercentile,
      double bottom,
      double top)
      implements Serializable {
    ScaleRule migrated() {
      return new ScaleRule(kind, lowPercentile, highPercentile, bottom, top);
    }
  }

  private record StoredContrast(
      Map<String, Long> sites,
      long masked,
      long[] places,
      long[] ratios,
      long[] intensities,
      long[] gradients)
      implements Serializable {
    ContrastStatistics migrated() {
      return new ContrastStatistics(
          sites, masked, places, ratios, intensities, gradients, LevelSums.NONE, LevelSums.NONE);
    }
  }

  private record StoredCohort(StoredRule rule, Map<String, StoredContrast> contrasts)
      implements Serializable {
    CohortStatistics migrated() {
      Map<String, ContrastStatistics> sums = new TreeMap<>();
      contrasts.forEach((name, stored) -> sums.put(name, stored.migrated()));
      return new CohortStatistics(rule.migrated(), sums);
    }
  }

  private record StoredField(Grid grid, Volume nodes, boolean additive) implements Serializable {}

  private record StoredCorrection(
      StoredField field, Mask foreground, int rounds, boolean converged, Map<String, Volume> extras)
      implements Serializable {
    Correction migrated() {
      return new Correction(
          new BiasField(field.grid(), field.nodes(), field.additive()),
          foreground,
          new Convergence(rounds, converged),
          FitDiagnostics.NONE,
          extras);
    }
  }

  private FitFormatV1() {}

  static CachedFit read(InputStream in, boolean withCorrection) throws IOException {
    try (ObjectInputStream objects = new MigratingStream(new InflaterInputStream(in))) {
      objects.setObjectInputFilter(PLAIN_DATA);
      String fingerprint = (String) objects.readObject();
      StoredCohort statistics = (StoredCohort) objects.readObject();
      StoredCorrection correction = withCorrection ? (StoredCorrection) objects.readObject() : null;
      return new CachedFit(
          fingerprint, statistics.migrated(), correction == null ? null : correction.migrated());
    } catch (ClassNotFoundException | ClassCastException notAFit) {
      throw new IOException(notAFit);
    }
  }

  private static final class MigratingStream extends ObjectInputStream {
    MigratingStream(InputStream in) throws IOException {
      super(in);
    }

    @Override
    protected ObjectStreamClass readClassDescriptor() throws IOException, ClassNotFoundException {
      ObjectStreamClass stored = super.readClassDescriptor();
      Class<?> standIn = STAND_INS.get(stored.getName());
      return standIn == null ? stored : ObjectStreamClass.lookup(standIn);
    }
  }
}
