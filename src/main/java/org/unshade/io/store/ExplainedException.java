package org.unshade.io.store;

import java.io.IOException;

/** A failure after work has begun, whose message already gives the cause and the cure. */
public class ExplainedException extends IOException {
  private static final long serialVersionUID = 1;

  public ExplainedException(String message) {
    super(message);
  }
}
