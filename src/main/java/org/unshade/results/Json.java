package org.unshade.results;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import org.unshade.io.Location;
import org.unshade.settings.InputException;

/** The JSON of an output folder's records: snake_case names and a format version. */
final class Json {
  static final ObjectMapper MAPPER =
      new ObjectMapper()
          .registerModule(RowJson.module())
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private Json() {}

  /** Throws IOException for a damaged record, and refuses one of a newer format. */
  static <T> T read(byte[] bytes, Class<T> type, int newestVersion, Location file)
      throws IOException {
    JsonNode tree = MAPPER.readTree(bytes);
    int version = tree.path("format_version").asInt(0);
    if (version > newestVersion) {
      throw new InputException(
          file + " has format version " + version + ", newer than this release reads",
          "upgrade Unshade or choose another output folder");
    }
    if (version < 1) {
      throw new IOException(file + " has no format version");
    }
    return MAPPER.treeToValue(tree, type);
  }
}
