package org.unshade.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.unshade.field.BiasField;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.quality.Metric;
import org.unshade.quality.Observation;
import org.unshade.quality.ScanMetrics;
import org.unshade.quality.metrics.Measurement;
import org.unshade.settings.InputException;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.ContrastModel;
import org.unshade.volume.Mask;

/** One phantom and what each contender made of it. Of the voxels it keeps only a plane. */
record Trial(Protocol protocol, Plane plane, List<Outcome> outcomes) {

  record Outcome(String label, BiasField field, ScanMetrics metrics) {}

  /** Within the brain's mask, with no cohort model. */
  static Trial run(long seed, Protocol protocol, List<Contender> contenders) {
    return run(protocol, Phantom.of(seed, protocol), contenders);
  }

  static Trial run(Protocol protocol, Phantom phantom, List<Contender> contenders) {
    return run(protocol, phantom, phantom.brain(), null, contenders);
  }

  /** Fits and measures within a mask. A contender that fails ends the experiment. */
  static Trial run(
      Protocol protocol,
      Phantom phantom,
      Mask mask,
      @Nullable ContrastModel model,
      List<Contender> contenders) {
    return new Trial(
        protocol,
        Plane.of(phantom),
        contenders.parallelStream()
            .map(it -> outcome(it, protocol, phantom, mask, model))
            .toList());
  }

  private static Outcome outcome(
      Contender contender,
      Protocol protocol,
      Phantom phantom,
      Mask mask,
      @Nullable ContrastModel model) {
    Scan scan =
        new Scan(
            phantom.image(), mask, null, contender.labelled() ? phantom.labels() : null, model, 2);
    try {
      Correction correction = contender.correct(scan);
      Observation observation =
          new Observation(
              phantom.image(),
              correction.field(),
              mask,
              correction.diagnostics(),
              phantom.labels(),
              phantom.field(),
              null,
              true);
      return new Outcome(contender.label(), correction.field(), Measurement.of(observation));
    } catch (InputException refusal) {
      throw new InputException(contender.label() + " failed on " + protocol, refusal);
    }
  }

  static double mean(List<Trial> trials, ToDoubleFunction<Trial> value) {
    return trials.stream().mapToDouble(value).average().orElseThrow();
  }

  Outcome outcome(String label) {
    return outcomes.stream().filter(it -> it.label().equals(label)).findFirst().orElseThrow();
  }

  double metric(String label, Metric metric) {
    Double value = outcome(label).metrics().values().get(metric);
    if (value == null) {
      throw new IllegalStateException(label + " has no " + metric.column() + " on " + protocol);
    }
    return value;
  }

  /** A metric from before the correction, which is the same for every contender. */
  double uncorrected(Metric before) {
    return metric(outcomes.get(0).label(), before);
  }
}
