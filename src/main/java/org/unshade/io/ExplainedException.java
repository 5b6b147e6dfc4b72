package org.unshade.io;

import java.io.IOException;

/** A failure that is no fault of usage, and whose message already gives the cause and the cure. */
public class ExplainedException extends IOException {
  private static final long serialVersionUID = 1;

  public ExplainedException(String message) {
    super(message);
  }
}
