package org.unshade.simulate;

/**
 * What a phantom is made of. In each contrast, the healthy brain's brightest tissue has the signal
 * 1.
 */
enum Tissue {
  CSF(1, 0.25, 1, 0.14, 1),
  CORTEX(2, 0.68, 0.46, 1, 0.92),
  DEEP_GREY(2, 0.78, 0.42, 0.93, 0.88),
  WHITE(3, 1, 0.32, 0.76, 0.76),
  OEDEMA(4, 0.7, 0.55, 1.15, 0.95),
  BONE(0, 0.1, 0.05, 0.08, 0.08),
  MUSCLE(0, 0.55, 0.2, 0.45, 0.58),
  FAT(0, 1.35, 0.55, 1.1, 0.95),
  EYE(0, 0.22, 0.95, 0.16, 0.97);

  final int label;
  private final double t1;
  private final double t2;
  private final double flair;
  private final double pd;

  Tissue(int label, double t1, double t2, double flair, double pd) {
    this.label = label;
    this.t1 = t1;
    this.t2 = t2;
    this.flair = flair;
    this.pd = pd;
  }

  double signal(Contrast contrast) {
    return switch (contrast) {
      case T1W -> t1;
      case T2W -> t2;
      case FLAIR -> flair;
      case PD -> pd;
    };
  }
}
