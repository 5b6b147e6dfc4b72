package org.unshade.cli.worker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.unshade.cli.CommandRun;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.results.table.MetricsTable;
import org.unshade.settings.InputException;

/**
 * A command line to run. One with no arguments asks only whether the worker is ready.
 *
 * @param folder where relative paths start
 */
record WorkerRequest(String folder, List<String> arguments) {

  static WorkerRequest parse(String json) throws IOException {
    return WorkerReplies.JSON.readValue(json, WorkerRequest.class);
  }

  void answer(WorkerReplies replies) {
    if (arguments.isEmpty()) {
      replies.ready(System.getProperty("java.io.tmpdir"));
      return;
    }
    try {
      JobResult result = CommandRun.run(arguments.toArray(String[]::new), Path.of(folder), replies);
      replies.rows(MetricsTable.of(result.rows()));
    } catch (InputException misuse) {
      replies.misuse(ErrorMessages.describe(misuse));
    } catch (Exception | OutOfMemoryError fault) {
      // Spark throws checked exceptions that Java does not see declared.
      replies.error(ErrorMessages.describe(fault));
    }
  }
}
