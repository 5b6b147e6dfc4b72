package org.unshade.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.unshade.io.Location;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.quality.MetricsRow;
import org.unshade.validation.Standing;
import org.unshade.validation.TrialKind;
import org.unshade.validation.TrialScore;

/** Writes the report.html of validate. */
public final class ValidationPage {
  /** For each method in a plot. A larger cohort is thinned evenly by rank. */
  private static final int MOST_DOTS = 200;

  private static final int MOST_NOTES = 100;

  private ValidationPage() {}

  /** What stands for the method in the name of a trial's {@link Preview}. */
  public static String subject(String method, TrialKind trial) {
    return method + " " + trial.word();
  }

  public static void write(
      Store store, Location folder, RunSummary run, List<MetricsRow> rows, List<Standing> standings)
      throws IOException {
    store.write(
        folder.child(OutputLayout.REPORT),
        out ->
            Template.write(
                out,
                "validation.html",
                data -> writeData(data, run, rows, standings),
                previews -> embedWorst(previews, store, folder, standings)));
  }

  private static void embedWorst(
      OutputStream out, Store store, Location folder, List<Standing> standings) throws IOException {
    long room = Report.MOST_EMBEDDED_BYTES;
    for (Standing standing : standings) {
      for (List<TrialScore> scores : standing.byMethod().values()) {
        TrialScore worst = scores.get(scores.size() - 1);
        String subject = subject(worst.method(), worst.trial());
        String element =
            room > 0 ? Template.previewElement(store, folder, worst.scan().id(), subject) : "";
        Template.print(out, element);
        room -= element.length();
      }
    }
  }

  private static void writeData(
      OutputStream out, RunSummary run, List<MetricsRow> rows, List<Standing> standings)
      throws IOException {
    try (JsonGenerator json = ReportData.generator(out)) {
      json.writeStartObject();
      json.writeStringField("version", run.version());
      ReportData.pairs(json, "settings", new TreeMap<>(run.settings()));
      json.writeNumberField("scans", rows.stream().map(MetricsRow::id).distinct().count());
      notes(
          json,
          "failures",
          rows.stream()
              .filter(it -> !it.isDone())
              .map(it -> Map.entry(it.id(), it.error()))
              .distinct()
              .toList());
      notes(
          json,
          "warnings",
          rows.stream()
              .flatMap(row -> row.warnings().stream().map(it -> Map.entry(row.id(), it)))
              .distinct()
              .toList());
      json.writeArrayFieldStart("trials");
      for (TrialKind trial : TrialKind.values()) {
        trial(json, trial, standings.stream().filter(it -> it.trial() == trial).toList());
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  /** The count of scans that have any, and the first few, each with its scan's id. */
  private static void notes(JsonGenerator json, String name, List<Map.Entry<String, String>> notes)
      throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("scans", notes.stream().map(Map.Entry::getKey).distinct().count());
    json.writeBooleanField("whole", notes.size() <= MOST_NOTES);
    json.writeArrayFieldStart("first");
    for (Map.Entry<String, String> note : notes.subList(0, Math.min(MOST_NOTES, notes.size()))) {
      json.writeArray(new String[] {note.getKey(), note.getValue()}, 0, 2);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void trial(JsonGenerator json, TrialKind trial, List<Standing> groups)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("word", trial.word());
    json.writeStringField("title", trial.title());
    json.writeStringField("measure", trial.measure());
    json.writeStringField("limits", trial.limits());
    json.writeBooleanField("share", trial.scoresShare());
    json.writeArrayFieldStart("groups");
    for (Standing standing : groups) {
      json.writeStartObject();
      json.writeStringField("name", standing.group());
      json.writeNumberField("scans", standing.scans());
      json.writeArrayFieldStart("methods");
      for (Map.Entry<String, List<TrialScore>> method : standing.byMethod().entrySet()) {
        json.writeStartObject();
        json.writeStringField("name", method.getKey());
        json.writeNumberField("mean", standing.mean(method.getKey()));
        dots(json, method.getValue());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** The last is the worst. */
  private static void dots(JsonGenerator json, List<TrialScore> scores) throws IOException {
    int count = Math.min(MOST_DOTS, scores.size());
    json.writeArrayFieldStart("cases");
    for (long n = 1; n <= count; n++) {
      TrialScore score = scores.get((int) (n * scores.size() / count) - 1);
      json.writeStartObject();
      json.writeStringField("id", score.scan().id());
      json.writeStringField(
          "key", Preview.key(score.scan().id(), subject(score.method(), score.trial())));
      json.writeNumberField("error", (float) score.error());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
