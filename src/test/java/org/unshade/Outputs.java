package org.unshade;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.unshade.io.Digest;

/** Reads what a run wrote. */
public final class Outputs {
  private Outputs() {}

  /** Every file below a folder, by its relative path, in order. */
  public static List<String> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .map(it -> folder.relativize(it).toString())
          .sorted()
          .toList();
    }
  }

  /** Copies every file below one folder to the same place below another. */
  public static void copy(Path from, Path to) throws IOException {
    for (String name : files(from)) {
      Files.createDirectories(to.resolve(name).getParent());
      Files.copy(from.resolve(name), to.resolve(name));
    }
  }

  /** A digest of each image's bytes, by its relative path. */
  public static Map<String, String> images(Path folder) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    for (String name : files(folder)) {
      if (name.matches("(?s).*\\.(nii|nii\\.gz|png|tif|nrrd|mha)")) {
        digests.put(name, Digest.of(Files.readAllBytes(folder.resolve(name))));
      }
    }
    return digests;
  }

  /** A column of the metrics table, as text. */
  public static List<String> column(Path output, String name) throws IOException {
    return table(output, "metrics").stream().map(row -> row.get(name)).toList();
  }

  /** A table's rows as text, read by Parquet's own example reader; nulls are left out. */
  public static List<Map<String, String>> table(Path output, String name) throws IOException {
    var folder = new org.apache.hadoop.fs.Path(output.resolve("tables/" + name).toUri());
    List<Map<String, String>> rows = new ArrayList<>();
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), folder).build()) {
      for (Group group = reader.read(); group != null; group = reader.read()) {
        Map<String, String> row = new HashMap<>();
        for (int field = 0; field < group.getType().getFieldCount(); field++) {
          if (group.getFieldRepetitionCount(field) > 0) {
            row.put(group.getType().getFieldName(field), group.getValueToString(field, 0));
          }
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
