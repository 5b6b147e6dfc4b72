package org.unshade.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.apache.commons.io.output.CountingOutputStream;
import org.jspecify.annotations.Nullable;
import org.unshade.quality.CompactHistogram;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.TissueNames;

/** Streams what the page shows as JSON that is safe inside a script element. */
final class ReportData {
  private final JsonGenerator json;

  private ReportData(JsonGenerator json) {
    this.json = json;
  }

  private interface Portion {
    void write(ReportData data) throws IOException;
  }

  /** What the page holds. The rest of the rows are in so many files. */
  static void write(OutputStream out, RunSummary run, Findings findings, Excerpt excerpt, int files)
      throws IOException {
    write(out, data -> data.all(run, findings, excerpt, files));
  }

  /** A list of the rows with these indices. */
  static void writeRows(OutputStream out, Findings findings, int[] indices) throws IOException {
    write(out, data -> data.rows(findings, indices, new BitSet()));
  }

  static long bytesOf(Findings findings, BitSet rows) throws IOException {
    CountingOutputStream counter = new CountingOutputStream(OutputStream.nullOutputStream());
    writeRows(counter, findings, rows.stream().toArray());
    return counter.getByteCount();
  }

  /** It leaves the stream open. */
  static JsonGenerator generator(OutputStream out) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out);
    json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
    json.enable(JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature());
    json.setCharacterEscapes(new NoMarkup());
    return json;
  }

  private static void write(OutputStream out, Portion portion) throws IOException {
    try (JsonGenerator json = generator(out)) {
      portion.write(new ReportData(json));
    }
  }

  private void all(RunSummary run, Findings findings, Excerpt excerpt, int files)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("version", run.version());
    pairs(json, "settings", new TreeMap<>(run.settings()));
    TissueNames tissues = TissueNames.of(findings.rows());
    json.writeBooleanField("brains", tissues.equals(TissueNames.BRAIN));
    json.writeStringField("whiteName", tissues.white());
    json.writeArrayFieldStart("metrics");
    for (Metric metric : Metric.values()) {
      json.writeStartObject();
      json.writeStringField("column", metric.column());
      json.writeStringField("label", metric.label(tissues));
      json.writeStringField("unit", metric.unit());
      json.writeStringField("meaning", metric.meaning(tissues));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("ranking");
    for (Ranking place : findings.ranking()) {
      place(place);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("examples");
    for (int index : findings.examples()) {
      json.writeNumber(excerpt.shown().get(0, index).cardinality());
    }
    json.writeEndArray();
    totals(findings);
    json.writeNumberField("files", files);
    json.writeFieldName("rows");
    rows(findings, excerpt.shown().stream().toArray(), excerpt.sample());
    json.writeEndObject();
  }

  /** Counts over the whole cohort, whatever part of it the page holds. */
  private void totals(Findings findings) throws IOException {
    List<MetricsRow> rows = findings.rows();
    IntPredicate failed = i -> !rows.get(i).isDone();
    IntPredicate flagged = i -> !findings.flags().get(i).isEmpty();
    json.writeObjectFieldStart("totals");
    json.writeNumberField("rows", rows.size());
    json.writeNumberField("scans", findings.scans(i -> true));
    json.writeNumberField("failed", findings.scans(failed));
    json.writeNumberField("flagged", findings.scans(flagged));
    json.writeNumberField("troubled", findings.scans(failed.or(flagged)));
    json.writeNumberField(
        "sites",
        rows.stream()
            .map(row -> row.scan().site())
            .filter(site -> !site.isEmpty())
            .distinct()
            .count());
    Map<String, Integer> kinds = new TreeMap<>();
    findings
        .flags()
        .forEach(
            flags ->
                flags.stream()
                    .map(flag -> flag.split(":", 2)[0])
                    .distinct()
                    .forEach(kind -> kinds.merge(kind, 1, Integer::sum)));
    json.writeObjectFieldStart("kinds");
    for (Map.Entry<String, Integer> kind : kinds.entrySet()) {
      json.writeNumberField(kind.getKey(), kind.getValue());
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private void rows(Findings findings, int[] indices, BitSet sample) throws IOException {
    json.writeStartArray();
    for (int i : indices) {
      row(findings.rows().get(i), findings.flags().get(i), sample.get(i));
    }
    json.writeEndArray();
  }

  private void place(Ranking place) throws IOException {
    json.writeStartObject();
    json.writeNumberField("rank", place.rank());
    json.writeStringField("method", place.method());
    json.writeStringField("criterion", place.criterion());
    number("ratio_cv", place.ratioCv());
    number("rmse", place.rmse());
    number("cjv", place.cjv());
    number("entropy", place.entropy());
    json.writeNumberField("wins", place.wins());
    json.writeNumberField("done", place.done());
    json.writeNumberField("failed", place.failed());
    number("seconds", place.seconds());
    json.writeEndObject();
  }

  private void row(MetricsRow row, List<String> flags, boolean sampled) throws IOException {
    json.writeStartObject();
    json.writeBooleanField("sampled", sampled);
    json.writeStringField("id", row.id());
    json.writeStringField("key", Preview.key(row.id(), row.method()));
    json.writeStringField("path", row.scan().path());
    json.writeStringField("site", row.scan().site());
    json.writeStringField("contrast", row.scan().contrast());
    json.writeStringField("method", row.method());
    json.writeBooleanField("failed", !row.isDone());
    json.writeStringField("error", row.error());
    texts("warnings", row.warnings());
    texts("flags", flags);
    json.writeBooleanField("spotted", row.metrics().remarks().spot() != null);
    number("seconds", row.seconds());
    json.writeNumberField("iterations", row.convergence().iterations());
    json.writeBooleanField("labelled", row.metrics().labelled());
    json.writeBooleanField("standardized", !row.landmarks().standardized().isEmpty());
    json.writeArrayFieldStart("values");
    for (Metric metric : Metric.values()) {
      number(row.metric(metric));
    }
    json.writeEndArray();
    curve("before", row.metrics().before());
    curve("after", row.metrics().after());
    pairs(json, "columns", row.scan().columns());
    json.writeEndObject();
  }

  private void curve(String name, CompactHistogram curve) throws IOException {
    byte[] heights = new byte[curve.heights().size()];
    for (int bin = 0; bin < heights.length; bin++) {
      heights[bin] = curve.heights().get(bin).byteValue();
    }
    json.writeObjectFieldStart(name);
    number("top", curve.top());
    json.writeBinaryField("heights", heights);
    json.writeEndObject();
  }

  /** As a list, since a user's name such as __proto__ is no safe key for a script's object. */
  static void pairs(JsonGenerator json, String name, Map<String, String> entries)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      json.writeArray(new String[] {entry.getKey(), entry.getValue()}, 0, 2);
    }
    json.writeEndArray();
  }

  private void texts(String name, List<String> texts) throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private void number(String name, @Nullable Double value) throws IOException {
    json.writeFieldName(name);
    number(value == null ? Double.NaN : value);
  }

  private void number(double value) throws IOException {
    if (Float.isFinite((float) value)) {
      json.writeNumber((float) value);
    } else {
      json.writeNull();
    }
  }

  /** Escapes the one character with which text could end the element or open a comment. */
  private static final class NoMarkup extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] escapes = standardAsciiEscapesForJSON();
      escapes['<'] = ESCAPE_STANDARD;
      return escapes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }
}
