package org.unshade.simulate;

/** The weightings that can be simulated. */
public enum Contrast {
  T1W("T1w"),
  T2W("T2w"),
  FLAIR("FLAIR"),
  PD("PD");

  private final String title;

  Contrast(String title) {
    this.title = title;
  }

  /** As manifests spell it. */
  public String title() {
    return title;
  }
}
