package org.unshade.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.unshade.dataset.Cohort;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Warnings;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.results.Receipts;
import org.unshade.results.RunRecord;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.standardize.single.ImportedScale;

/** What makes a run of correct or compare bad usage, though each of its settings is in order. */
final class CohortChecks {
  static final String ARRAY_NEEDS_MODEL =
      "standardizing in a job array needs --model: run train once, and give its model to every task";

  private CohortChecks() {}

  /** A contrast that the model lacks fails its own scans, unless that would be all of them. */
  static void checkModelServesSomething(CorrectionPlan plan, List<Input> inputs) {
    List<InputException> refusals = new ArrayList<>();
    List<String> contrasts =
        inputs.stream()
            .filter(it -> it.relations().needsScale())
            .map(Input::contrast)
            .distinct()
            .toList();
    for (String contrast : contrasts) {
      try {
        plan.modelOf(contrast);
      } catch (InputException lacking) {
        refusals.add(lacking);
      }
    }
    if (!refusals.isEmpty() && refusals.size() == contrasts.size()) {
      throw refusals.get(0);
    }
  }

  /** A reference, and another tool's landmarks, are of one contrast. */
  static void checkOneContrastForOneScale(
      Request request, CorrectionPlan plan, List<Input> inputs) {
    List<String> contrasts =
        inputs.stream()
            .filter(it -> it.relations().needsScale())
            .map(Input::contrast)
            .filter(it -> !it.isEmpty())
            .distinct()
            .sorted()
            .toList();
    boolean referenced = request.settings().has(Options.REFERENCE);
    if (contrasts.size() > 1 && (referenced || plan.normalization() instanceof ImportedScale)) {
      throw new InputException(
          (referenced ? "--reference" : "a landmark file")
              + " is of one contrast, and the inputs are "
              + Warnings.some(contrasts),
          "choose one with --contrast");
    }
  }

  /** A model that is trained on a part of a cohort would put each part on a scale of its own. */
  static void checkTrainsOnAll(JobContext job, Cohort cohort) throws IOException {
    Settings settings = job.request().settings();
    if (settings.has(Options.SHARD)) {
      throw new InputException("each shard would train a model of its own", ARRAY_NEEDS_MODEL);
    }
    cohort.requireComplete("training a model");
    if (!settings.has(Options.PARTICIPANT_LABEL)) {
      return;
    }
    Set<String> ids = cohort.inputs().stream().map(Input::id).collect(Collectors.toSet());
    if (!job.request().is(Options.OVERWRITE)
        && RunRecord.read(job.store(), job.output()).filter(RunRecord::trainedModel).isPresent()
        && new Receipts(job.store(), job.output())
            .results().stream().anyMatch(it -> !ids.contains(it.id()))) {
      throw new InputException(
          job.output() + " holds other participants, whose model this run would replace",
          ARRAY_NEEDS_MODEL);
    }
    job.progress()
        .warn("the model is trained on the chosen participants alone; " + ARRAY_NEEDS_MODEL);
  }
}
