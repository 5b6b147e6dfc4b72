package org.unshade.simulate;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** Paints tissues over each other at one point, mixing them where an edge passes through it. */
final class TissueMixer {
  static final int LABELS = 4;

  private final double width;
  private final Map<Tissue, Double> signals = new EnumMap<>(Tissue.class);
  private final double[] shares = new double[LABELS];
  private double signal;

  /** Edges are blurred over the width, in millimetres. */
  TissueMixer(Protocol protocol, double width) {
    this.width = width;
    for (Tissue tissue : Tissue.values()) {
      signals.put(tissue, Math.pow(tissue.signal(protocol.contrast()), protocol.gamma()));
    }
  }

  /** Back to air. */
  void clear() {
    signal = 0;
    Arrays.fill(shares, 0);
    shares[0] = 1;
  }

  /** Whether a body in which the point lies so deep would leave a mark. */
  boolean touches(double depth) {
    return depth > -width / 2;
  }

  /** Whether such a body would hide all that was painted before. */
  boolean covers(double depth) {
    return depth >= width / 2;
  }

  void paint(Tissue tissue, double depth) {
    if (touches(depth)) {
      double cover = covers(depth) ? 1 : 0.5 + depth / width;
      signal += cover * (signals.getOrDefault(tissue, 0.0) - signal);
      for (int label = 0; label < LABELS; label++) {
        shares[label] *= 1 - cover;
      }
      shares[tissue.label] += cover;
    }
  }

  double signal() {
    return signal;
  }

  double share(int label) {
    return shares[label];
  }
}
