package org.unshade.experiment;

/** One paper's protocol. The same effort always gives the same page. */
interface Experiment {

  /** What users type. */
  String name();

  /** One line for the help and the page's title. */
  String summary();

  /** The paper's method, whose page in the docs lists our departures from the paper. */
  String method();

  /** Adds the results, example images, and where our data differs from the paper's. */
  void run(Effort effort, ResultPage page);
}
