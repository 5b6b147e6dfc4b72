package org.unshade.pipeline.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapFrames;
import org.unshade.field.BiasField;
import org.unshade.field.SliceEvaluator;
import org.unshade.io.Location;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.shared.OutputType;
import org.unshade.io.image.shared.Slices;
import org.unshade.io.store.Store;
import org.unshade.method.Correction;
import org.unshade.method.none.NoCorrection;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.quality.Landmarks;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Observation;
import org.unshade.quality.ScanMetrics;
import org.unshade.settings.InputException;
import org.unshade.settings.Log;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.levels.TissueLevels;
import org.unshade.standardize.mapping.ModelFit;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.tissue.Saturation;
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
  private final @Nullable Scaling scaling;
  private final @Nullable Standardizer standardizer;
  private final List<String> cautions;

  private CorrectedScan(
      LoadedScan loaded,
      CorrectionPlan plan,
      MethodChoice choice,
      FieldEstimator estimator,
      RelatedFits related) {
    this.loaded = loaded;
    this.plan = plan;
    method = choice.name();
    cautions = new ArrayList<>(loaded.warnings());
    Correction given = related.correction(loaded, cautions);
    if (given == null) {
      Log.info(CorrectedScan.class, () -> loaded.input().id() + ": fitting by " + choice.name());
      correction = estimator.estimate(choice, plan.scanFor(choice, loaded));
      cautions.addAll(choice.method().cautions(loaded.scan(), choice.settings()));
      if (!(choice.method() instanceof NoCorrection)) {
        Saturation.caution(loaded.scan().image(), correction.foreground()).ifPresent(cautions::add);
      }
    } else {
      correction = given;
    }
    scaling = related.scaling(loaded, plan, this::corrected, correction.foreground());
    standardizer = scaling == null ? null : scaling.map();
    cautions.addAll(scaling == null ? List.of() : scaling.warnings());
  }

  /** For a scan that takes nothing from another. */
  public static CorrectedScan of(
      LoadedScan loaded, CorrectionPlan plan, MethodChoice choice, FieldEstimator estimator) {
    return of(loaded, plan, choice, estimator, RelatedFits.NONE);
  }

  public static CorrectedScan of(
      LoadedScan loaded,
      CorrectionPlan plan,
      MethodChoice choice,
      FieldEstimator estimator,
      RelatedFits related) {
    return new CorrectedScan(loaded, plan, choice, estimator, related);
  }

  /** The model that matches other scans to this one. */
  public CohortModel asReference() {
    return CohortModel.ofReference(plan.rule(), corrected(), correction.foreground());
  }

  RelatedFit relatedFit(RelatedFit.Role role) {
    return new RelatedFit(
        loaded.input().id(),
        loaded.stored().header(),
        loaded.upright(),
        correction,
        scaling,
        role == RelatedFit.Role.FIRST_VISIT ? TissueLevels.of(corrected()) : null,
        role == RelatedFit.Role.STATION
            ? StationSamples.of(loaded, corrected(), correction.foreground())
            : null);
  }

  public List<String> warnings() {
    return List.copyOf(cautions);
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
  public List<String> write(Store store, Map<String, Location> files, OutputType type)
      throws IOException {
    List<String> warnings = new ArrayList<>(cautions);
    for (Map.Entry<String, Location> file : files.entrySet()) {
      String kind = file.getKey();
      long clipped =
          ImageWriter.write(
              store,
              file.getValue(),
              loaded.stored().header(),
              ImageKinds.role(kind),
              type,
              () -> slices(kind));
      if (clipped > 0) {
        warnings.add(
            clipped
                + " values lie beyond what "
                + file.getValue().name()
                + " can hold, and were clipped");
      }
    }
    return List.copyOf(warnings);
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
        yield (frame, z, slice) -> planes.fill(z, slice);
      }
      case ImageKinds.MASK -> {
        Mask fitted = correction.diagnostics().fitted(correction.foreground());
        Mask mask = loaded.upright().inverse().turn(fitted);
        yield (frame, z, slice) -> {
          for (int i = 0; i < slice.length; i++) {
            slice[i] = mask.inside(z * slice.length + i) ? 1 : 0;
          }
        };
      }
      default -> {
        Volume extra = correction.extras().get(kind);
        if (extra == null) {
          throw new InputException(
              "no field was fitted on its grid, so it has no " + kind + " image",
              "run without saving that");
        }
        float[] voxels = loaded.upright().inverse().turn(extra).voxels();
        yield (frame, z, slice) ->
            System.arraycopy(voxels, z * slice.length, slice, 0, slice.length);
      }
    };
  }

  private Slices correctedSlices(BiasField field) {
    SliceEvaluator planes = field.slices();
    float[] values = new float[field.grid().nx() * field.grid().ny()];
    float air = loaded.air();
    MapFrames maps = loaded.input().relations().maps();
    return (frame, z, slice) -> {
      planes.fill(z, values);
      float[] voxels = loaded.stored().frames().get(frame).voxels();
      System.arraycopy(voxels, z * slice.length, slice, 0, slice.length);
      if (maps.include(frame)) {
        return;
      }
      if (air == 0) {
        field.removeFrom(slice, values);
      } else {
        // A standard scale has its own zero.
        float kept = standardizer == null ? air : 0;
        for (int i = 0; i < slice.length; i++) {
          slice[i] =
              (float)
                  ((double) slice[i]
                      - (slice[i] - air)
                      + field.remove(slice[i] - air, values[i])
                      + (kept - air));
        }
      }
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
    return row(metrics, warnings, seconds, landmarks());
  }

  /** Without the landmarks, which serve only to compare the scans of a cohort. */
  public MetricsRow rowAlone(ScanMetrics metrics, List<String> warnings) {
    return row(metrics, warnings, 0, Landmarks.NONE);
  }

  private Landmarks landmarks() {
    Standardizer map = standardizer;
    List<Double> own =
        Arrays.stream(
                plan.rule()
                    .landmarks(
                        loaded.scan().image(),
                        correction.field(),
                        correction.foreground(),
                        maskGiven()))
            .boxed()
            .toList();
    List<Double> standardized =
        map == null
            ? List.of()
            : own.stream().map(v -> (double) map.apply(v.floatValue())).toList();
    return new Landmarks(own, standardized);
  }

  private MetricsRow row(
      ScanMetrics metrics, List<String> warnings, double seconds, Landmarks landmarks) {
    ModelFit fit = scaling == null ? null : scaling.fit();
    return new MetricsRow(
        loaded.input().info(),
        method,
        "",
        warnings,
        seconds,
        correction.convergence(),
        fit == null
            ? metrics
            : metrics.with(
                Map.of(
                    Metric.SCALE_MISFIT,
                    fit.misfit(),
                    Metric.SCALE_EXPONENT,
                    fit.exponent(),
                    Metric.SCALE_DEPARTURE,
                    fit.departure())),
        landmarks);
  }
}
