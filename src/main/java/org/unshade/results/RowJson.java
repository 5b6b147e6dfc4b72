package org.unshade.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unshade.method.Convergence;
import org.unshade.quality.CompactHistogram;
import org.unshade.quality.KeptResult;
import org.unshade.quality.Landmarks;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Remarks;
import org.unshade.quality.ScanInfo;
import org.unshade.quality.ScanMetrics;
import org.unshade.quality.Spot;

/** A {@link MetricsRow} as receipts store it. The keys are the format's, and never change. */
final class RowJson {
  private RowJson() {}

  static SimpleModule module() {
    return new SimpleModule()
        .addSerializer(MetricsRow.class, new RowWriter())
        .addDeserializer(MetricsRow.class, new RowReader());
  }

  private static final class RowWriter extends JsonSerializer<MetricsRow> {
    @Override
    public void serialize(MetricsRow row, JsonGenerator json, SerializerProvider unused)
        throws IOException {
      json.writeStartObject();
      json.writeStringField("id", row.id());
      json.writeStringField("path", row.scan().path());
      json.writeStringField("site", row.scan().site());
      json.writeStringField("contrast", row.scan().contrast());
      json.writeStringField("method", row.method());
      json.writeStringField("status", row.isDone() ? "DONE" : "FAILED");
      json.writeStringField("error", row.error());
      if (row.kept() != KeptResult.NONE) {
        json.writeStringField("kept", row.kept().name());
      }
      json.writeObjectField("warnings", row.warnings());
      json.writeNumberField("seconds", row.seconds());
      json.writeNumberField("rounds", row.convergence().iterations());
      json.writeBooleanField("converged", row.convergence().converged());
      json.writeObjectFieldStart("measures");
      json.writeObjectField("figures", row.metrics().values());
      json.writeBooleanField("labelled", row.metrics().labelled());
      json.writeObjectField("before", row.metrics().before());
      json.writeObjectField("after", row.metrics().after());
      if (row.metrics().remarks().brain()) {
        json.writeBooleanField("brain", true);
      }
      Spot spot = row.metrics().remarks().spot();
      if (spot != null) {
        json.writeObjectFieldStart("spot");
        json.writeObjectField("at", spot.at());
        json.writeNumberField("radius", spot.radius());
        json.writeStringField("words", spot.words());
        json.writeEndObject();
      }
      if (!row.metrics().trials().isEmpty()) {
        json.writeObjectField("trials", row.metrics().trials());
      }
      json.writeEndObject();
      json.writeObjectField("landmarks", row.landmarks().own());
      json.writeObjectField("standardized_landmarks", row.landmarks().standardized());
      json.writeObjectField("columns", row.scan().columns());
      json.writeEndObject();
    }
  }

  /** A missing key is an IOException, by which the receipt counts as damaged. */
  private static final class RowReader extends JsonDeserializer<MetricsRow> {
    @Override
    public MetricsRow deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      JsonNode row = context.readTree(parser);
      try {
        return new MetricsRow(
            scan(row),
            row.required("method").asText(),
            row.required("error").asText(),
            list(row.required("warnings"), JsonNode::asText),
            row.required("seconds").asDouble(),
            new Convergence(row.required("rounds").asInt(), row.required("converged").asBoolean()),
            metrics(row.required("measures")),
            new Landmarks(
                list(row.required("landmarks"), JsonNode::asDouble),
                list(row.required("standardized_landmarks"), JsonNode::asDouble)),
            KeptResult.valueOf(row.path("kept").asText(KeptResult.NONE.name())));
      } catch (IllegalArgumentException missing) {
        throw new IOException(missing);
      }
    }
  }

  private static ScanInfo scan(JsonNode row) {
    JsonNode stored = row.required("columns");
    Map<String, String> columns = new LinkedHashMap<>();
    stored.fieldNames().forEachRemaining(name -> columns.put(name, stored.get(name).asText()));
    return new ScanInfo(
        row.required("id").asText(),
        row.required("path").asText(),
        row.required("site").asText(),
        row.required("contrast").asText(),
        columns);
  }

  private static ScanMetrics metrics(JsonNode stored) {
    Map<Metric, Double> values = new EnumMap<>(Metric.class);
    for (Metric metric : Metric.values()) {
      values.put(metric, stored.required("figures").path(metric.name()).asDouble(Double.NaN));
    }
    JsonNode errors = stored.path("trials");
    Map<String, Double> trials = new LinkedHashMap<>();
    errors.fieldNames().forEachRemaining(name -> trials.put(name, errors.get(name).asDouble()));
    return new ScanMetrics(
        values,
        stored.required("labelled").asBoolean(),
        histogram(stored.required("before")),
        histogram(stored.required("after")),
        new Remarks(stored.path("brain").asBoolean(), spot(stored.path("spot"))),
        trials);
  }

  private static @Nullable Spot spot(JsonNode stored) {
    return stored.isMissingNode()
        ? null
        : new Spot(
            list(stored.required("at"), JsonNode::asDouble),
            stored.required("radius").asDouble(),
            stored.required("words").asText());
  }

  private static CompactHistogram histogram(JsonNode stored) {
    return new CompactHistogram(
        stored.required("top").asDouble(), list(stored.required("heights"), JsonNode::asInt));
  }

  private static <T> List<T> list(JsonNode array, Function<JsonNode, T> item) {
    return IntStream.range(0, array.size()).mapToObj(array::get).map(item).toList();
  }
}
