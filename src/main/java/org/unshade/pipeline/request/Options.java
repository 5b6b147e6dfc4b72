package org.unshade.pipeline.request;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.unshade.dataset.Shard;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.OutputType;
import org.unshade.settings.Setting;
import org.unshade.settings.SettingType;
import org.unshade.standardize.single.ScanNormalization;
import org.unshade.validation.TrialDesign;
import org.unshade.validation.TrialKind;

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
      Setting.of("method", SettingType.KEYWORD, "auto", "How to estimate the bias field.");
  public static final Setting<List<String>> METHODS =
      Setting.of(
          "methods", SettingType.names(SettingType.KEYWORD), null, "The methods to compare.");
  public static final Setting<List<TrialKind>> TRIALS =
      Setting.of("trials", TrialDesign.TRIALS, null, "Runs only these trials.");
  public static final Setting<String> LESION =
      file("lesion", "A mask of the lesion, for scans whose manifest row gives none.");
  public static final Setting<String> TWIN_COLUMN =
      column(
          "twin-column",
          "Pairs the rows that have the same value in this manifest column, for the trial twins.");
  public static final Setting<List<String>> MASKED =
      Setting.of(
          "masked",
          SettingType.names(SettingType.KEYWORD),
          null,
          "Gives these methods a mask: the region in which errors are measured.");
  public static final Setting<Boolean> TRIM =
      option("trim", "Cuts off each scan's margin of zeros before fitting, as many pipelines do.");
  public static final Setting<String> MASK =
      file("mask", "Fits the field within this mask. Default: the whole object, without air.");
  public static final Setting<String> MASK_DIR =
      Setting.of(
          "mask-dir",
          SettingType.FOLDER,
          null,
          "Finds each scan's mask in this folder, by the scan's name.");
  public static final Setting<String> WEIGHTS =
      file("weights", "An image of how much each voxel counts in the fit.");
  public static final Setting<String> EXCLUDE =
      file("exclude", "A mask of voxels to keep out of the fit, such as lesions.");
  public static final Setting<String> LABELS =
      file("labels", "Tissue labels (2 grey, 3 white), for the metrics and the method csi.");
  public static final Setting<Integer> FRAME =
      Setting.integer(
          "frame",
          null,
          0,
          32_766,
          "Fits the field of a 4-D series to this volume, not to the mean of all volumes.");
  public static final Setting<List<String>> CONTRAST =
      Setting.of(
          "contrast",
          SettingType.names(SettingType.LABEL),
          null,
          "Takes only scans of these contrasts, such as T1w,FLAIR. If you give just one, scans of unknown contrast count as that one.");
  public static final Setting<List<String>> PARTICIPANT_LABEL =
      Setting.of(
          "participant-label",
          SettingType.names(SettingType.LABEL),
          null,
          "Takes only these participants of a BIDS dataset.");
  public static final Setting<List<String>> SESSION_LABEL =
      Setting.of(
          "session-label",
          SettingType.names(SettingType.LABEL),
          null,
          "Takes only these sessions of a BIDS dataset.");
  public static final Setting<String> BIDS_FILTER_FILE =
      file("bids-filter-file", "Chooses BIDS scans by their entities, as for fMRIPrep.");
  public static final Setting<Boolean> CHANNELS =
      option("channels", "Treats each volume of a 4-D file as a scan of its own.");
  public static final Setting<String> ACQUISITION_COLUMN =
      column(
          "acquisition-column",
          "Rows with the same value in this manifest column share one bias field and one intensity scaling, those of the first such row.");
  public static final Setting<Boolean> LONGITUDINAL =
      option("longitudinal", "Puts each subject's later visits on the scale of the first.");
  public static final Setting<String> SUBJECT_COLUMN =
      column("subject-column", "The manifest column that names the subject, for --longitudinal.");
  public static final Setting<Boolean> FIT_UNIT1 =
      option(
          "fit-unit1", "Also corrects MP2RAGE's UNIT1 images. By default they get no bias field.");
  public static final Setting<Boolean> FIT_MAPS =
      option(
          "fit-maps",
          "Also corrects quantitative maps such as ADC. By default they keep their values.");
  public static final Setting<String> FIELD =
      file("field", "Applies this saved bias field instead of estimating one.");
  public static final Setting<String> FIELD_COLUMN =
      column(
          "field-column",
          "Like --field, with each scan's file in this manifest column. For an empty cell, the field is estimated.");
  public static final Setting<ScanNormalization> NORMALIZE =
      Setting.of(
          "normalize",
          SettingType.choice(List.of(ScanNormalization.values()), Setting::word),
          null,
          "Normalizes each scan on its own, with no model.");
  public static final Setting<String> REFERENCE =
      file("reference", "Puts each scan on the intensity scale of this image.");
  public static final Setting<Shard> SHARD =
      Setting.of(
          "shard",
          Shard.TYPE,
          null,
          "Divides the scans into N parts and takes part K, for a job array. Afterwards, the command report gathers the parts.");
  public static final Setting<String> MODEL =
      file(
          "model",
          "A cohort model made by train, or the .npy landmarks of TorchIO or intensity-normalization.");
  public static final Setting<Boolean> STANDARDIZE =
      Setting.toggle(
          "standardize",
          false,
          "Puts all scans on one intensity scale: that of --model, or else one that is learnt from the inputs.");
  public static final Setting<Boolean> SAVE_FIELD =
      Setting.toggle("save-field", false, "Also writes each bias field.");
  public static final Setting<Boolean> SAVE_MASK =
      Setting.toggle("save-mask", false, "Also writes the voxels that each fit used.");
  public static final Setting<Format> FORMAT =
      Setting.choice(
          "format",
          Format.NIFTI,
          "Whether to store the voxels as image files (nifti) or as a table.");
  public static final Setting<OutputFormat> OUTPUT_FORMAT =
      Setting.of(
          "output-format",
          SettingType.choice(List.of(OutputFormat.values()), Setting::word),
          null,
          "The images' file format. Default: each input's own.");
  public static final Setting<OutputType> OUTPUT_TYPE =
      Setting.of(
          "output-type",
          SettingType.choice(
              Stream.of(OutputType.values()).filter(type -> type != OutputType.DEFAULT).toList(),
              Setting::word),
          null,
          "The corrected voxels' type. Default: float32.");
  public static final Setting<Charset> ENCODING =
      Setting.of(
          "encoding",
          new SettingType<>(
              SettingType.Form.NAME,
              "a name such as windows-1251 or Shift_JIS",
              text ->
                  text.matches("\\w[\\w.:+-]*") && Charset.isSupported(text)
                      ? Charset.forName(text)
                      : null),
          null,
          "The text encoding of manifests. Default: it is detected.");
  public static final Setting<Boolean> OVERWRITE =
      Setting.toggle("overwrite", false, "Replaces earlier results.");
  public static final Setting<Boolean> DRY_RUN =
      Setting.toggle(
          "dry-run", false, "Lists the work and checks every header and mask. Writes nothing.");

  /** Those that choose inputs without changing what becomes of any one. */
  public static final List<Setting<?>> SELECTING =
      List.of(CONTRAST, PARTICIPANT_LABEL, SESSION_LABEL, BIDS_FILTER_FILE, ENCODING, SHARD);

  /** Those by which the tasks of a job array divide a cohort. */
  public static final List<Setting<?>> DIVIDING = List.of(PARTICIPANT_LABEL, SESSION_LABEL, SHARD);

  /** Those that say how a run behaves without changing its results. */
  static final List<Setting<?>> CONDUCTING = List.of(OVERWRITE, DRY_RUN);

  static final List<Setting<?>> READING =
      List.of(MASK, MASK_DIR, WEIGHTS, EXCLUDE, LABELS, FRAME, CHANNELS);

  /** With no default, so that run.json holds it only when it is on, and older folders resume. */
  private static Setting<Boolean> option(String name, String help) {
    return Setting.of(name, SettingType.SWITCH, null, help);
  }

  private static Setting<String> column(String name, String help) {
    return Setting.of(name, SettingType.LABEL, null, help);
  }

  private static Setting<String> file(String name, String help) {
    return Setting.of(name, SettingType.FILE, null, help);
  }
}
