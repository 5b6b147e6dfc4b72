package org.unshade.method.n4;

import org.unshade.method.n3.HistogramSharpening;

/**
 * Sharpening with ITK's exception: where the first sample is darker than all others, it stays out
 * of the histogram and is expected to be as bright as the brightest. That is common in a scan with
 * no mask, whose first sample is a corner of air, and it moves the field by percents.
 */
record ItkSharpening(HistogramSharpening plain) implements MultilevelFit.Sharpening {

  @Override
  public float[] residuals(float[] logs, float[] field, float[] counts) {
    int first = 0;
    while (counts[first] == 0) {
      first++;
    }
    float value = logs[first] - field[first];
    int brightest = first;
    float highest = value;
    for (int i = first + 1; i < logs.length; i++) {
      if (counts[i] > 0) {
        float other = logs[i] - field[i];
        if (other <= value) {
          return plain.residuals(logs, field, counts);
        }
        if (other > highest) {
          highest = other;
          brightest = i;
        }
      }
    }
    float[] others = counts.clone();
    others[first] = 0;
    float[] residuals = plain.residuals(logs, field, others);
    residuals[first] = value - (highest - residuals[brightest]);
    return residuals;
  }
}
