package org.unshade.cohort.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unshade.base.Digest;
import org.unshade.base.InputException;
import org.unshade.base.Setting;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.request.Command;
import org.unshade.cohort.request.Options;
import org.unshade.cohort.request.Request;
import org.unshade.cohort.scan.Recipe;
import org.unshade.cohort.store.ExplainedException;
import org.unshade.format.Location;
import org.unshade.format.ModelFile;
import org.unshade.intensity.CohortModel;
import org.unshade.intensity.CohortStatistics;
import org.unshade.intensity.ScaleRule;

/** Trains one model from scans, from other models, or from both. */
final class TrainJob {
  private TrainJob() {}

  static Result run(Job job) throws IOException {
    Request request = job.request();
    check(job);
    List<String> scans = request.inputs().stream().filter(path -> !isModel(path)).toList();
    List<CohortModel> models = models(job);
    boolean ruleGiven = ScaleRule.SETTINGS.stream().anyMatch(request.settings()::has);
    ScaleRule rule =
        ruleGiven || models.isEmpty() ? ScaleRule.of(request.settings()) : models.get(0).rule();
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
    Recipe recipe = job.recipe(rule, null);
    List<Input> inputs = job.cohort(scans, null).inputs();
    if (request.is(Options.DRY_RUN)) {
      return DryRun.run(job, inputs, recipe, input -> job.output().toString());
    }
    Tally tally = new Tally(job.progress(), "training", inputs.size());
    statistics = statistics.merge(learn(job, inputs, new TrainWork(recipe, null), tally));
    int failed = tally.errors().size();
    if (failed == inputs.size() && models.isEmpty()) {
      throw new ExplainedException(
          "no volume could be read, so there is no model; mend the inputs named above");
    }
    String trained = "Trained on " + (inputs.size() - failed) + " of " + Job.volumes(inputs.size());
    return save(job, statistics, trained, failed);
  }

  static CohortStatistics learn(Job job, List<Input> inputs, TrainWork work, Tally tally) {
    return job.platform().cluster().reduce(inputs, work, CohortStatistics::merge, tally);
  }

  private static void check(Job job) throws IOException {
    if (!isModel(job.request().output())) {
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

  private static List<CohortModel> models(Job job) throws IOException {
    List<CohortModel> models = new ArrayList<>();
    Map<String, Location> seen = new HashMap<>();
    for (String path : job.request().inputs().stream().filter(TrainJob::isModel).toList()) {
      Location file = job.workingFolder().resolve(path);
      CohortModel model = job.readModel(file);
      Location twin = seen.put(Digest.of(Job.bytesOf(model)), file);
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

  private static Result save(Job job, CohortStatistics statistics, String what, int failed)
      throws IOException {
    CohortModel model = CohortModel.of(statistics);
    job.store().write(job.output(), out -> ModelFile.write(model, out));
    job.progress().say(what + ": " + job.output());
    return Result.of(failed);
  }

  private static boolean isModel(String path) {
    return path.toLowerCase(Locale.ROOT).endsWith(".json");
  }
}
