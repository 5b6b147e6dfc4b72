package org.unshade.cli.worker;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unshade.pipeline.Progress;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.results.table.Table;

/**
 * Writes each reply as one line of JSON, {@code [kind, value]}. Any number of the kinds {@code
 * progress}, {@code warning} and {@code failure} come first. One {@code ready}, {@code rows},
 * {@code misuse} or {@code error} then ends the answer.
 */
final class WorkerReplies implements Progress {
  /** Python reads a bare NaN or Infinity as a number. */
  static final ObjectMapper JSON =
      JsonMapper.builder().disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS).build();

  private final OutputStream out;
  private String stage = "";
  private int total;
  private int done;

  WorkerReplies(OutputStream out) {
    this.out = out;
  }

  @Override
  public void stage(String name, int inputs) {
    stage = name;
    total = inputs;
    done = 0;
  }

  @Override
  public void advance(TaskEvent event) {
    if (event.failed()) {
      send("failure", List.of(event.id(), event.error()));
    }
    event.warnings().forEach(warning -> warn(event.id() + ": " + warning));
    if (done < total) {
      done++;
      print(stage + " " + done + "/" + total);
    }
  }

  @Override
  public void warn(String message) {
    send("warning", message);
  }

  @Override
  public void print(String line) {
    send("progress", line);
  }

  /** Names the worker's temporary folder, in which the parent may put files too. */
  void ready(String temporaryFolder) {
    send("ready", temporaryFolder);
  }

  <T> void rows(Table<T> table) {
    send("rows", table.rows().stream().map(row -> cells(table, row)).toList());
  }

  void misuse(String message) {
    send("misuse", message);
  }

  void error(String message) {
    send("error", message);
  }

  private static <T> Map<String, @Nullable Object> cells(Table<T> table, T row) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    table.columns().forEach(column -> cells.put(column.name(), column.value().apply(row)));
    return cells;
  }

  private synchronized void send(String kind, Object value) {
    try {
      out.write(JSON.writeValueAsBytes(List.of(kind, value)));
      out.write('\n');
      out.flush();
    } catch (IOException parentGone) {
      throw new UncheckedIOException(parentGone);
    }
  }
}
