package org.unshade.quality;

/** What is known of the files that an earlier run made for an input that has now failed. */
public enum KeptResult {
  NONE(""),
  /** The input cannot be read now, so they may well be right. */
  UNCHECKED(". Its earlier result is kept, but could not be checked"),
  /** The input, its masks or the model have changed since, or some of the files are missing. */
  OUTDATED(". Its earlier result is kept, but is outdated");

  private final String remark;

  KeptResult(String remark) {
    this.remark = remark;
  }

  /** An error with a sentence on this. */
  public String appendedTo(String error) {
    return error + remark;
  }
}
