package org.unshade.experiment;

import java.util.List;

/** One paper's protocol. The same effort always gives the same page. */
interface Experiment {

  /** What users type. */
  String name();

  /** One line for the help and the page's title. */
  String summary();

  /** The name of the paper's method. */
  String method();

  /** The changes to the paper's method that matter most for these results. */
  List<String> departures();

  /** Adds the results, example images, and where our data differs from the paper's. */
  void run(Effort effort, ResultPage page);
}
