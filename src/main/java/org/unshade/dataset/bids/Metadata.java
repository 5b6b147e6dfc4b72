package org.unshade.dataset.bids;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.Sources;
import org.unshade.settings.InputException;

/** The JSON files of BIDS: a scan's sidecars, and those of our derivatives. */
public final class Metadata {
  private static final String BIDS_VERSION = "1.10.0";
  private static final String SKULL_STRIPPED = "SkullStripped";
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_TRAILING_COMMA).build();

  private final ObjectNode fields;

  private Metadata(ObjectNode fields) {
    this.fields = fields;
  }

  /**
   * Merges sidecars, of which later ones win. One that cannot be read does not stop a correction:
   * it is reported and left out.
   */
  public static Metadata read(
      Source source, List<Location> sidecars, Consumer<InputException> faults) {
    ObjectNode merged = JSON.createObjectNode();
    for (Location file : sidecars) {
      try {
        if (JSON.readTree(Sources.text(source, file).content()) instanceof ObjectNode fields) {
          merged.setAll(fields);
        }
      } catch (JsonProcessingException malformed) {
        faults.accept(
            new InputException(
                file + " is not valid JSON, so its fields are not used", "mend it and run again"));
      } catch (InputException unreadable) {
        faults.accept(unreadable);
      }
    }
    return new Metadata(merged);
  }

  /** Empty where none is stated. */
  public String institution() {
    return fields.path("InstitutionName").asText("").strip();
  }

  /** The corrected scan's sidecar, which keeps the acquisition's fields. */
  public byte[] ofCorrected(String sourceUri) {
    ObjectNode sidecar = fields.deepCopy();
    sidecar.put("Description", "Corrected for intensity non-uniformity by Unshade");
    sidecar.put(SKULL_STRIPPED, fields.path(SKULL_STRIPPED).asBoolean(false));
    return withSource(sidecar, sourceUri);
  }

  /** The sidecar of a field, a mask or another map. */
  public static byte[] ofMap(String kind, String sourceUri) {
    ObjectNode sidecar = JSON.createObjectNode();
    sidecar.put("Description", "The " + kind + " of Unshade's bias field correction");
    if (kind.equals("mask")) {
      sidecar.put("Type", "ROI");
    }
    return withSource(sidecar, sourceUri);
  }

  /** A derivative's dataset_description.json, given the URIs of its sources by their names. */
  public static byte[] ofDataset(String productVersion, Map<String, String> links) {
    ObjectNode description = JSON.createObjectNode();
    description.put("Name", "Scans corrected for intensity non-uniformity");
    description.put("BIDSVersion", BIDS_VERSION);
    description.put("DatasetType", "derivative");
    ObjectNode generator = description.putArray("GeneratedBy").addObject();
    generator.put("Name", "Unshade").put("Version", productVersion);
    ObjectNode linked = description.putObject("DatasetLinks");
    links.forEach(linked::put);
    var sources = description.putArray("SourceDatasets");
    links.values().forEach(uri -> sources.addObject().put("URL", uri));
    return bytes(description);
  }

  private static byte[] withSource(ObjectNode sidecar, String sourceUri) {
    sidecar.putArray("Sources").add(sourceUri);
    return bytes(sidecar);
  }

  private static byte[] bytes(ObjectNode json) {
    return (json.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8);
  }
}
