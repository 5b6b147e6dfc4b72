package org.unshade.dataset.bids;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.Sources;
import org.unshade.settings.InputException;

/**
 * fMRIPrep's filter file: queries such as {@code "t1w": {"session": "01", "acquisition": null}}. A
 * query chooses among the scans of its own suffix, and leaves all others in.
 */
public final class BidsFilter {
  /** PyBIDS's names for the entities whose keys are shorter. */
  private static final Map<String, String> KEYS =
      Map.of(
          "subject",
          "sub",
          "session",
          "ses",
          "acquisition",
          "acq",
          "ceagent",
          "ce",
          "reconstruction",
          "rec",
          "direction",
          "dir",
          "inversion",
          "inv",
          "mtransfer",
          "mt",
          "description",
          "desc");

  private static final Set<String> OTHER_KEYS =
      Set.of(
          "task",
          "run",
          "echo",
          "flip",
          "part",
          "chunk",
          "space",
          "res",
          "suffix",
          "datatype",
          "extension");
  private static final Set<String> NUMBERED = Set.of("run", "echo", "flip", "inv", "chunk");

  private final JsonNode queries;

  private BidsFilter(JsonNode queries) {
    this.queries = queries;
  }

  public static BidsFilter read(Source source, Location file) {
    JsonNode queries;
    try {
      queries = new ObjectMapper().readTree(Sources.text(source, file).content());
    } catch (JsonProcessingException malformed) {
      throw new InputException(file + " is not valid JSON", "mend it");
    }
    if (!queries.isObject() || !members(queries).values().stream().allMatch(JsonNode::isObject)) {
      throw new InputException(
          file + " is no filter file", "write it as in {\"t1w\": {\"session\": \"01\"}}");
    }
    members(queries)
        .forEach(
            (name, query) ->
                members(query)
                    .keySet()
                    .forEach(
                        entity -> {
                          if (Contrasts.isWeighted(name)
                              && !KEYS.containsKey(entity)
                              && !KEYS.containsValue(entity)
                              && !OTHER_KEYS.contains(entity)) {
                            throw new InputException(
                                file
                                    + " filters "
                                    + name
                                    + " by "
                                    + entity
                                    + ", which is no entity of a scan's name",
                                "use session, acquisition, run or the like");
                          }
                        }));
    return new BidsFilter(queries);
  }

  /** Whether a scan in a folder anat stays. The extension has its dot. */
  public boolean keeps(BidsName scan, String extension) {
    boolean concerned = false;
    for (Map.Entry<String, JsonNode> query : members(queries).entrySet()) {
      boolean ofItsSuffix =
          Contrasts.normalize(query.getKey()).equals(Contrasts.normalize(scan.suffix()));
      if (ofItsSuffix || (query.getValue().has("suffix") && Contrasts.isWeighted(query.getKey()))) {
        concerned |= ofItsSuffix;
        if (members(query.getValue()).entrySet().stream()
            .allMatch(
                it ->
                    matches(
                        KEYS.getOrDefault(it.getKey(), it.getKey()),
                        it.getValue(),
                        scan,
                        extension))) {
          return true;
        }
      }
    }
    return !concerned;
  }

  private static boolean matches(String key, JsonNode wanted, BidsName scan, String extension) {
    if (wanted.isArray()) {
      return IntStream.range(0, wanted.size())
          .anyMatch(i -> matches(key, wanted.get(i), scan, extension));
    }
    Optional<String> label =
        switch (key) {
          case "suffix" -> Optional.of(scan.suffix());
          case "datatype" -> Optional.of("anat");
          case "extension" ->
              Optional.of(wanted.asText().startsWith(".") ? extension : extension.substring(1));
          default -> scan.label(key);
        };
    String text = wanted.asText();
    if (wanted.isNull() || text.startsWith("<Query.NONE")) {
      return label.isEmpty();
    }
    if (text.equals("*") || text.startsWith("<Query.")) {
      return label.isPresent() || text.startsWith("<Query.OPTIONAL");
    }
    boolean numbered = NUMBERED.contains(key) || wanted.isNumber();
    return label
        .filter(
            it ->
                numbered
                    ? it.replaceFirst("^0+", "").equals(text.replaceFirst("^0+", ""))
                    : it.equals(text))
        .isPresent();
  }

  private static Map<String, JsonNode> members(JsonNode object) {
    Map<String, JsonNode> members = new LinkedHashMap<>();
    object.fieldNames().forEachRemaining(name -> members.put(name, object.get(name)));
    return members;
  }
}
