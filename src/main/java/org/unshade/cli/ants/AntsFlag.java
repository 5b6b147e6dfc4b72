package org.unshade.cli.ants;

import java.util.Arrays;
import java.util.Optional;
import org.unshade.settings.Setting;

/** The options of N4BiasFieldCorrection. A constant's name is its long form. */
enum AntsFlag {
  INPUT_IMAGE("-i", "FILE", "The scan, in 2-D or 3-D."),
  OUTPUT("-o", "FILE | [CORRECTED,FIELD]", "What to write. Existing files are replaced."),
  IMAGE_DIMENSIONALITY("-d", "2 | 3", "Default: the scan's."),
  MASK_IMAGE("-x", "FILE", "Fit and correct only where this is not zero. Default: everywhere."),
  WEIGHT_IMAGE("-w", "FILE", "How much each voxel counts in the fit."),
  RESCALE_INTENSITIES(
      "-r", "0 | 1", "Give the voxels in the mask their former range. Needs -x. Default: 1."),
  SHRINK_FACTOR("-s", "N", "Fit to every n-th voxel along each axis. Default: 4."),
  CONVERGENCE(
      "-c",
      "[ITERATIONS,THRESHOLD]",
      "The iterations of each level, and the convergence threshold. Default: [50x50x50x50,0]."),
  BSPLINE_FITTING(
      "-b",
      "[MESH,ORDER] | [DISTANCE,ORDER]",
      "The first level's mesh, as a number of cells or their size in mm. Default: [1x1x1,3]."),
  HISTOGRAM_SHARPENING("-t", "[FWHM,NOISE,BINS]", "The deconvolution. Default: [0.15,0.01,200]."),
  VERBOSE("-v", "0 | 1", "Say what is done. Default: 0."),
  VERSION("", "", "Print the version."),
  HELP("-h", "", "Print this page.");

  private final String shortForm;
  private final String usage;
  private final String meaning;

  AntsFlag(String shortForm, String usage, String meaning) {
    this.shortForm = shortForm;
    this.usage = usage;
    this.meaning = meaning;
  }

  static Optional<AntsFlag> typed(String word) {
    return Arrays.stream(values())
        .filter(flag -> !word.isEmpty())
        .filter(flag -> word.equals(flag.shortForm) || word.equals(flag.longForm()))
        .findFirst();
  }

  /** Whether it may stand without a value, which then is 1. */
  boolean isSwitch() {
    return this == RESCALE_INTENSITIES || this == VERBOSE || this == VERSION || this == HELP;
  }

  /** Whether it concerns N4 alone. */
  boolean isTuning() {
    return this == SHRINK_FACTOR
        || this == CONVERGENCE
        || this == BSPLINE_FITTING
        || this == HISTOGRAM_SHARPENING;
  }

  /** Whether ANTs passes over a value that is not in brackets. */
  boolean needsBrackets() {
    return this == CONVERGENCE || this == BSPLINE_FITTING || this == HISTOGRAM_SHARPENING;
  }

  int mostValues() {
    return switch (this) {
      case HISTOGRAM_SHARPENING -> 3;
      case OUTPUT, CONVERGENCE, BSPLINE_FITTING -> 2;
      default -> 1;
    };
  }

  /** As messages name it. */
  String label() {
    return shortForm.isEmpty() ? longForm() : shortForm + " (" + longForm() + ")";
  }

  String usage() {
    return usage;
  }

  String help() {
    String forms = shortForm.isEmpty() ? longForm() : shortForm + ", " + longForm();
    return "  " + (forms + " " + usage).strip() + "\n      " + meaning;
  }

  private String longForm() {
    return "--" + Setting.word(this);
  }
}
