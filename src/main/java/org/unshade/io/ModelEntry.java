package org.unshade.io;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A place in a model's JSON. Each reading checks what is there and names the place if it fails. */
record ModelEntry(JsonNode node, String path) {

  /** An entry that training cannot have written. */
  static final class Damage extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String description;

    private Damage(String description) {
      this.description = description;
    }

    String description() {
      return description;
    }
  }

  ModelEntry get(String name) {
    return new ModelEntry(node.path(name), path + "/" + name);
  }

  Damage damage() {
    return new Damage(path + (node.isMissingNode() ? " is missing" : " is not valid"));
  }

  void require(boolean condition) {
    if (!condition) {
      throw damage();
    }
  }

  Map<String, ModelEntry> members() {
    require(node.isObject());
    Map<String, ModelEntry> members = new TreeMap<>();
    node.fieldNames().forEachRemaining(name -> members.put(name, get(name)));
    return members;
  }

  /** The items of a list, which may not be empty. */
  List<ModelEntry> items() {
    require(node.isArray() && !node.isEmpty());
    return IntStream.range(0, node.size())
        .mapToObj(index -> new ModelEntry(node.get(index), path + "/" + index))
        .toList();
  }

  String text() {
    require(node.isTextual());
    return node.textValue();
  }

  long whole() {
    require(node.isIntegralNumber() && node.canConvertToLong());
    return node.longValue();
  }

  long[] wholes() {
    return items().stream().mapToLong(ModelEntry::whole).toArray();
  }

  double positive() {
    require(number() > 0);
    return number();
  }

  double[] positives(int count) {
    require(node.size() == count);
    return items().stream().mapToDouble(ModelEntry::positive).toArray();
  }

  double[] shares(int count) {
    double[] values = items().stream().mapToDouble(ModelEntry::number).toArray();
    require(values.length == count && Arrays.stream(values).allMatch(v -> v >= 0 && v <= 1));
    return values;
  }

  /** So many numbers, none below the one before it. */
  double[] rising(int count) {
    double[] values = items().stream().mapToDouble(ModelEntry::number).toArray();
    require(
        values.length == count && Arrays.equals(values, Arrays.stream(values).sorted().toArray()));
    return values;
  }

  private double number() {
    require(node.isNumber() && Double.isFinite(node.doubleValue()));
    return node.doubleValue();
  }
}
