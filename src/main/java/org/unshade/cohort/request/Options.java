package org.unshade.cohort.request;

import java.util.List;
import org.unshade.base.Setting;

/** The settings that belong to jobs rather than to one method. */
public final class Options {
  private Options() {}

  /** Where corrected voxels go. */
  public enum Format {
    NIFTI,
    PARQUET,
    BOTH
  }

  public static final Setting<String> METHOD =
      Setting.text("method", "auto", "a name", "How to estimate the field.");
  public static final Setting<List<String>> METHODS =
      Setting.words("methods", "names", "The methods to compare.");
  public static final Setting<String> MASK =
      file("mask", "Where to fit the field. Without a mask the foreground is found.");
  public static final Setting<String> MASK_DIR =
      Setting.text("mask-dir", null, "a folder", "Finds each scan's mask here, by its name.");
  public static final Setting<String> WEIGHTS =
      file("weights", "How much each voxel counts in the fit.");
  public static final Setting<String> EXCLUDE =
      file("exclude", "A mask of voxels to keep out of the fit, such as lesions.");
  public static final Setting<String> LABELS =
      file("labels", "Tissue labels, for the quality figures and for csi.");
  public static final Setting<Integer> FRAME =
      Setting.integer(
          "frame",
          null,
          0,
          32_766,
          "Fits a series on this volume, counted from 0, not on its mean.");
  public static final Setting<List<String>> CONTRAST =
      Setting.words(
          "contrast", "names", "Takes only these contrasts. A single one also names unknown ones.");
  public static final Setting<List<String>> PARTICIPANT_LABEL =
      Setting.words(
          "participant-label", "labels", "Takes only these participants of a BIDS dataset.");
  public static final Setting<String> MODEL = file("model", "A cohort model made by train.");
  public static final Setting<Boolean> STANDARDIZE =
      Setting.toggle(
          "standardize",
          false,
          "Maps intensities to the model's scale. With no model, trains one on the inputs.");
  public static final Setting<Boolean> SAVE_FIELD =
      Setting.toggle("save-field", false, "Also writes each field.");
  public static final Setting<Boolean> SAVE_MASK =
      Setting.toggle("save-mask", false, "Also writes the foreground that each fit used.");
  public static final Setting<Format> FORMAT =
      Setting.choice(
          "format", Format.NIFTI, "Writes corrected voxels as images, as a table or both.");
  public static final Setting<Boolean> OVERWRITE =
      Setting.toggle("overwrite", false, "Replaces earlier results.");
  public static final Setting<Boolean> DRY_RUN =
      Setting.toggle(
          "dry-run",
          false,
          "Lists what would be done and checks every header and mask. Writes nothing.");

  /** Those that choose inputs without changing what becomes of any one. */
  public static final List<Setting<?>> SELECTING = List.of(CONTRAST, PARTICIPANT_LABEL);

  /** Those that say how a run behaves without changing its results. */
  static final List<Setting<?>> CONDUCTING = List.of(OVERWRITE, DRY_RUN);

  static final List<Setting<?>> READING = List.of(MASK, MASK_DIR, WEIGHTS, EXCLUDE, LABELS, FRAME);

  private static Setting<String> file(String name, String help) {
    return Setting.text(name, null, "a file", help);
  }
}
