package org.unshade.results;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.method.registry.Methods;
import org.unshade.settings.Product;
import org.unshade.settings.Setting;

/**
 * The content of run.json.
 *
 * @param finished empty while the run is going on, and after it was interrupted
 * @param settings every setting that shapes the results, with the value in force
 * @param selection the settings that only choose the inputs
 * @param modelDigest of the model file given; empty with none
 * @param trainedModel whether the run trains a model and saves it in the output folder
 * @param landmarks the names of the entries in the metrics table's landmark lists
 */
public record RunRecord(
    int formatVersion,
    String productVersion,
    String command,
    String started,
    String finished,
    List<String> inputs,
    Map<String, String> settings,
    Map<String, String> selection,
    String modelDigest,
    boolean trainedModel,
    List<String> landmarks,
    Counts counts) {

  private static final int VERSION = 1;

  /** The setting that names the model file, which may move without being another model. */
  private static final String MODEL = "model";

  /** Of inputs. Those reused from an earlier run are among the done. */
  public record Counts(int inputs, int done, int failed, int reused, int flagged) {}

  public static RunRecord starting(
      String command,
      List<String> inputs,
      Map<String, String> settings,
      Map<String, String> selection,
      String modelDigest,
      boolean trainedModel,
      List<String> landmarks) {
    return new RunRecord(
        VERSION,
        Product.version(),
        command,
        now(),
        "",
        inputs,
        new TreeMap<>(settings),
        new TreeMap<>(selection),
        modelDigest,
        trainedModel,
        landmarks,
        new Counts(0, 0, 0, 0, 0));
  }

  public RunRecord finishedWith(Counts total) {
    return new RunRecord(
        formatVersion,
        productVersion,
        command,
        started,
        now(),
        inputs,
        settings,
        selection,
        modelDigest,
        trainedModel,
        landmarks,
        total);
  }

  /** As the record of all that a job array did, which no one task's selection describes. */
  public RunRecord without(List<Setting<?>> selecting) {
    Map<String, String> common = new TreeMap<>(selection);
    selecting.forEach(setting -> common.remove(setting.storedName()));
    return new RunRecord(
        formatVersion,
        productVersion,
        command,
        started,
        finished,
        inputs,
        settings,
        common,
        modelDigest,
        trainedModel,
        landmarks,
        counts);
  }

  /** Empty where the folder has no run.json, or one that is damaged or someone else's. */
  public static Optional<RunRecord> read(Store store, Location output) throws IOException {
    Location file = output.child(OutputLayout.RUN);
    Optional<byte[]> bytes = SharedFiles.read(store, file);
    try {
      return bytes.isEmpty()
          ? Optional.empty()
          : Optional.of(Json.read(bytes.get(), RunRecord.class, VERSION, file))
              .filter(record -> record.settings() != null && record.modelDigest() != null);
    } catch (IOException notOurs) {
      return Optional.empty();
    }
  }

  public void write(Store store, Location output) throws IOException {
    byte[] json = Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(this);
    store.write(
        output.child(OutputLayout.RUN),
        out -> {
          out.write(json);
          out.write('\n');
        });
  }

  /** Changes with the settings and with the given model's content. */
  public String digest() {
    Map<String, String> shaping = new TreeMap<>(settings);
    shaping.remove(MODEL);
    return Digest.of(command + shaping + modelDigest);
  }

  /** In words, the first way in which an earlier run's settings differ from these. */
  Optional<String> differenceFrom(RunRecord earlier) {
    if (!command.equals(earlier.command)) {
      return Optional.of("it was made by " + earlier.command + ", not " + command);
    }
    Map<String, String> then = Methods.underCurrentNames(earlier.settings);
    Map<String, String> now = Methods.underCurrentNames(settings);
    Set<String> names = new TreeSet<>(then.keySet());
    names.addAll(now.keySet());
    if (modelDigest.equals(earlier.modelDigest)) {
      names.remove(MODEL);
    }
    return names.stream()
        .filter(name -> !value(now, name).equals(value(then, name)))
        .min(Comparator.comparing(name -> !name.startsWith("method")))
        .map(name -> name + " was " + value(then, name) + " and is now " + value(now, name));
  }

  private static String value(Map<String, String> settings, String name) {
    return settings.getOrDefault(name, "not set");
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
