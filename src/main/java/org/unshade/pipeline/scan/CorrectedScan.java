package org.unshade.pipeline.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.ImageKinds;
import org.unshade.dataset.Input;
import org.unshade.field.BiasField;
import org.unshade.field.SliceEvaluator;
import org.unshade.io.Location;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.Slices;
import org.unshade.io.store.Store;
import org.unshade.method.Correction;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.quality.Landmarks;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Observation;
import org.unshade.quality.ScanMetrics;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ContrastModel;
import org.unshade.standardize.Standardizer;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * A scan with its field and its place on the standard scale: all its outputs are made from this.
 */
public final class CorrectedScan {
  private final LoadedScan loaded;
  private final CorrectionPlan plan;
  private final String method;
  private final Correction correction;
  private final @Nullable ContrastModel scale;
  private final @Nullable Standardizer standardizer;
  private double @Nullable [] landmarks;

  private CorrectedScan(
      LoadedScan loaded, CorrectionPlan plan, String method, Correction correction) {
    this.loaded = loaded;
    this.plan = plan;
    this.method = method;
    this.correction = correction;
    scale = plan.standardize() ? plan.modelOf(loaded.input().contrast()) : null;
    standardizer = scale == null ? null : scale.standardizer(landmarks());
  }

  public static CorrectedScan of(
      LoadedScan loaded, CorrectionPlan plan, MethodChoice choice, FieldEstimator estimator) {
    Correction correction = estimator.estimate(choice, plan.scanFor(choice, loaded));
    return new CorrectedScan(loaded, plan, choice.name(), correction);
  }

  public Correction correction() {
    return correction;
  }

  /** What this scan adds to a cohort model. */
  public CohortStatistics statistics() {
    Input input = loaded.input();
    return CohortStatistics.of(
        plan.rule(),
        input.contrast(),
        input.site(),
        corrected(),
        correction.foreground(),
        maskGiven());
  }

  /** Writes an image of each kind, and returns the scan's warnings. */
  public List<String> write(Store store, Map<String, Location> files) throws IOException {
    List<String> warnings = new ArrayList<>(loaded.warnings());
    if (scale != null) {
      scale.caution(maskGiven()).ifPresent(warnings::add);
    }
    for (Map.Entry<String, Location> file : files.entrySet()) {
      String kind = file.getKey();
      String name = file.getValue().name();
      store.write(
          file.getValue(),
          out -> {
            long clipped =
                ImageWriter.write(
                    out, loaded.stored().header(), ImageKinds.role(kind), name, slices(kind));
            if (clipped > 0) {
              warnings.add(
                  clipped + " values lie beyond what " + name + " can hold, and were clipped");
            }
          });
    }
    return List.copyOf(warnings);
  }

  private double[] landmarks() {
    if (landmarks == null) {
      landmarks = plan.rule().landmarks(corrected(), correction.foreground(), maskGiven());
    }
    return landmarks;
  }

  private Volume corrected() {
    return correction.field().correct(loaded.scan().image());
  }

  private boolean maskGiven() {
    return loaded.scan().mask() != null;
  }

  /** An image of a kind, in the input file's axis order. */
  public Slices slices(String kind) {
    BiasField field = correction.field().turn(loaded.upright().inverse());
    return switch (kind) {
      case ImageKinds.CORRECTED -> correctedSlices(field);
      case ImageKinds.FIELD -> {
        SliceEvaluator planes = field.slices();
        yield (frame, z, slice) -> planes.fill(z, slice, 0);
      }
      case ImageKinds.MASK -> {
        Mask mask = loaded.upright().inverse().turn(correction.foreground());
        yield (frame, z, slice) -> {
          for (int i = 0; i < slice.length; i++) {
            slice[i] = mask.inside(z * slice.length + i) ? 1 : 0;
          }
        };
      }
      default -> {
        Volume extra = Objects.requireNonNull(correction.extras().get(kind), kind);
        float[] voxels = loaded.upright().inverse().turn(extra).voxels();
        yield (frame, z, slice) ->
            System.arraycopy(voxels, z * slice.length, slice, 0, slice.length);
      }
    };
  }

  private Slices correctedSlices(BiasField field) {
    SliceEvaluator planes = field.slices();
    float[] values = new float[field.grid().nx() * field.grid().ny()];
    return (frame, z, slice) -> {
      planes.fill(z, values, 0);
      float[] voxels = loaded.stored().frames().get(frame).voxels();
      System.arraycopy(voxels, z * slice.length, slice, 0, slice.length);
      field.removeFrom(slice, values);
      if (standardizer != null) {
        for (int i = 0; i < slice.length; i++) {
          slice[i] = standardizer.apply(slice[i]);
        }
      }
    };
  }

  public Observation observation() {
    Standardizer map = standardizer;
    DoubleUnaryOperator standardize = map == null ? null : value -> map.apply((float) value);
    return new Observation(
        loaded.scan().image(),
        correction.field(),
        correction.foreground(),
        correction.diagnostics(),
        loaded.scan().labels(),
        loaded.trueField(),
        standardize,
        loaded.stored().header().hasPlace());
  }

  /** This result's row of the metrics table. */
  public MetricsRow row(ScanMetrics metrics, List<String> warnings, double seconds) {
    Standardizer map = standardizer;
    List<Double> own = Arrays.stream(landmarks()).boxed().toList();
    List<Double> standardized =
        map == null
            ? List.of()
            : own.stream().map(v -> (double) map.apply(v.floatValue())).toList();
    return new MetricsRow(
        loaded.input().info(),
        method,
        "",
        warnings,
        seconds,
        correction.convergence(),
        metrics,
        new Landmarks(own, standardized));
  }
}
