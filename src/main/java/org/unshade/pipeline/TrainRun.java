package org.unshade.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unshade.dataset.Cohort;
import org.unshade.dataset.input.Input;
import org.unshade.io.Digest;
import org.unshade.io.ExplainedException;
import org.unshade.io.LandmarkFile;
import org.unshade.io.Location;
import org.unshade.io.ModelFile;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.task.TrainTask;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ScaleRule;

/** The driver's side of train: one model from scans, from other models, or from both. */
public final class TrainRun {
  /** Runs the task on every input and merges the results. */
  public interface Trainer {
    CohortStatistics statistics(List<Input> inputs, TrainTask task, TaskCounter counter);
  }

  private TrainRun() {}

  public static JobResult run(JobContext job, Trainer trainer) throws IOException {
    Request request = job.request();
    check(job);
    List<String> scans = request.inputs().stream().filter(path -> !isModel(path)).toList();
    List<CohortModel> models = models(job);
    boolean ruleGiven = ScaleRule.SETTINGS.stream().anyMatch(request.settings()::has);
    ScaleRule rule =
        ruleGiven || models.isEmpty()
            ? ScaleRule.forNewScale(request.settings(), ScaleRule.DEFAULT, job.progress()::warn)
            : models.get(0).rule();
    CohortStatistics statistics = CohortStatistics.empty(rule);
    for (CohortModel model : models) {
      statistics = statistics.merge(model.statistics());
    }
    if (scans.isEmpty()) {
      List<Setting<?>> idle = new ArrayList<>(Command.TRAIN.settings());
      idle.remove(Options.OVERWRITE);
      request.refuse(idle, "when only models are merged");
      return save(job, statistics, "Merged " + models.size() + " models", 0);
    }
    CorrectionPlan plan = new PlanChoice(job).plan(rule, null, false, null);
    Cohort cohort = job.related(job.cohort(scans, null), plan);
    List<Input> inputs = job.share(cohort);
    if (inputs.isEmpty()) {
      throw new InputException(
          "the shard is empty, as there are only " + JobContext.volumes(cohort.inputs().size()),
          "use fewer shards");
    }
    int unlisted = job.tellUnlisted(cohort);
    if (job.isDryRun()) {
      return DryRun.run(job, inputs, plan, input -> job.output().toString()).plusFailures(unlisted);
    }
    TaskCounter counter = new TaskCounter(job.progress(), "training", inputs.size());
    statistics = statistics.merge(trainer.statistics(inputs, new TrainTask(plan, null), counter));
    ScanKinds.warnings(inputs, counter.traitsById()).forEach(job.progress()::warn);
    int failed = counter.errors().size();
    if (failed == inputs.size() && models.isEmpty()) {
      throw new ExplainedException(
          "no volume could be read, so there is no model; mend the inputs named above");
    }
    String trained =
        "Trained on " + (inputs.size() - failed) + " of " + JobContext.volumes(inputs.size());
    return save(job, statistics, trained, failed + unlisted);
  }

  private static void check(JobContext job) throws IOException {
    if (!job.request().output().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new InputException(
          "the model's name " + job.output() + " does not end in .json",
          "end the command with the model file to write");
    }
    job.checkFree(job.output());
    var choice = job.request().methods().get(0);
    if (choice.method().needsModel()) {
      throw new InputException(
          choice.name() + " needs a model, so it cannot help to train one", "leave --method out");
    }
  }

  private static List<CohortModel> models(JobContext job) throws IOException {
    List<CohortModel> models = new ArrayList<>();
    Map<String, Location> seen = new HashMap<>();
    for (String path : job.request().inputs().stream().filter(TrainRun::isModel).toList()) {
      Location file = job.workingFolder().resolve(path);
      CohortModel model = job.readModel(file);
      Location twin = seen.put(Digest.of(JobContext.bytesOf(model)), file);
      if (twin != null) {
        throw new InputException(
            file + " and " + twin + " are the same model, whose scans would count twice",
            "give it once");
      }
      if (!models.isEmpty()) {
        try {
          models.get(0).statistics().merge(model.statistics());
        } catch (InputException otherRule) {
          throw new InputException(file.toString(), otherRule);
        }
      }
      models.add(model);
    }
    return models;
  }

  private static JobResult save(
      JobContext job, CohortStatistics statistics, String what, int failed) throws IOException {
    CohortModel model = CohortModel.of(statistics);
    job.store().write(job.output(), out -> ModelFile.write(model, out));
    job.progress().print(what + ": " + job.output());
    return JobResult.of(failed);
  }

  private static boolean isModel(String path) {
    return path.toLowerCase(Locale.ROOT).endsWith(".json") || LandmarkFile.isNamed(path);
  }
}
