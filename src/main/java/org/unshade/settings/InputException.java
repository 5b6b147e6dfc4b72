package org.unshade.settings;

/** A fault in what the user gave. Its message is one line: the file, the cause and the cure. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Joins two clauses, each in lower case and without a full stop.
   *
   * @param cause what is wrong, naming the file where the thrower knows it
   * @param cure what the user can do about it
   */
  public InputException(String cause, String cure) {
    super(cause + "; " + cure);
  }

  /** From a message that holds the cause and the cure already. */
  public InputException(String message) {
    super(message);
  }

  /** The same fault, with the part of the input that it concerns put in front. */
  public InputException(String context, InputException fault) {
    super(context + ": " + fault.getMessage(), fault);
  }
}
