package org.unshade.spark;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskFailedReason;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/**
 * Notes the tasks that lost an attempt through no fault of their own, as when an executor is
 * preempted. Spark does not hold that against a task, but counts it in the attempt's number, which
 * is all that an executor can see.
 */
final class PreemptedTasks extends SparkListener {
  private final Set<String> tasks = ConcurrentHashMap.newKeySet();

  static String name(int stage, int partition) {
    return stage + "/" + partition;
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    if (end.reason() instanceof TaskFailedReason reason && !reason.countTowardsTaskFailures()) {
      tasks.add(name(end.stageId(), end.taskInfo().partitionId()));
    }
  }

  boolean includes(String task) {
    return tasks.contains(task);
  }
}
