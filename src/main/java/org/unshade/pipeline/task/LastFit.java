package org.unshade.pipeline.task;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.pipeline.scan.FieldEstimator;

/**
 * The latest field that a Spark task has fitted, which the other volumes of that acquisition take.
 * Each Spark task gets an empty copy.
 */
public final class LastFit implements Serializable {
  private static final long serialVersionUID = 1;

  private record Kept(String key, Correction correction) {}

  private transient volatile @Nullable Kept kept;

  /** An estimator that does not fit again while the key, which stands for the scan, is the same. */
  FieldEstimator remembering(String key, FieldEstimator estimator) {
    return new FieldEstimator() {
      @Override
      public Correction estimate(MethodChoice choice, Scan scan) {
        Kept last = kept;
        if (last == null || !last.key.equals(key)) {
          last = new Kept(key, estimator.estimate(choice, scan));
          kept = last;
        }
        return last.correction;
      }

      @Override
      public double secondsElsewhere() {
        return estimator.secondsElsewhere();
      }
    };
  }
}
