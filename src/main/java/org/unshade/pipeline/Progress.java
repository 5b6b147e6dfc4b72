package org.unshade.pipeline;

import org.unshade.pipeline.task.TaskEvent;

/** Hears how a job is getting on. Calls come one at a time, but from any thread. */
public interface Progress {

  /** A pass over the inputs begins; the name says what it does, as in "correcting". */
  void stage(String name, int inputs);

  /** One input of the pass is over. */
  void advance(TaskEvent event);

  void warn(String message);

  /** A line of the job's result. */
  void print(String line);
}
