package org.unshade.io.image.shared;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The file format that a user can ask for. */
public enum OutputFormat {
  /** The input's own; .nii.gz for NIfTI, Analyze and MINC. */
  SAME(""),
  NIFTI(".nii.gz"),
  NII(".nii"),
  NRRD(".nrrd"),
  NHDR(".nhdr"),
  MHA(".mha"),
  MHD(".mhd"),
  MGZ(".mgz"),
  MGH(".mgh");

  private final String ending;

  OutputFormat(String ending) {
    this.ending = ending;
  }

  /** Empty where it depends on the input. */
  public String ending() {
    return ending;
  }

  /** How the name of an output ends, with the dot. */
  public String extension(ImageHeader like, ImageRole role) {
    return this == SAME ? like.extension(role) : ending;
  }

  public static List<String> endings() {
    return Arrays.stream(values()).filter(it -> it != SAME).map(it -> it.ending).toList();
  }

  static Optional<OutputFormat> withEnding(String ending) {
    return Arrays.stream(values()).filter(it -> it != SAME && it.ending.equals(ending)).findFirst();
  }
}
