package org.unshade.pipeline.request;

import static org.unshade.pipeline.request.Options.CONDUCTING;
import static org.unshade.pipeline.request.Options.READING;
import static org.unshade.pipeline.request.Options.SELECTING;

import java.util.List;
import java.util.stream.Stream;
import org.unshade.settings.Setting;
import org.unshade.simulate.SimulationDesign;
import org.unshade.standardize.ScaleRule;

/** What users can ask for. */
public enum Command {
  CORRECT,
  TRAIN,
  COMPARE,
  VALIDATE,
  REPORT,
  SIMULATE,
  EXPORT;

  public String word() {
    return Setting.word(this);
  }

  /** Whether it corrects scans, and so also takes the settings of its methods. */
  public boolean runsMethods() {
    return this == CORRECT || this == TRAIN || runsSeveralMethods();
  }

  /** Whether it holds several methods against each other, and writes no images. */
  public boolean runsSeveralMethods() {
    return this == COMPARE || this == VALIDATE;
  }

  /** Its own settings, in the order of its help. */
  public List<Setting<?>> settings() {
    return switch (this) {
      case CORRECT ->
          aroundInputs(
              Options.METHOD,
              Options.SAVE_FIELD,
              Options.SAVE_MASK,
              Options.OUTPUT_FORMAT,
              Options.OUTPUT_TYPE,
              Options.FORMAT,
              Options.STANDARDIZE,
              Options.MODEL,
              Options.REFERENCE,
              Options.NORMALIZE,
              Options.FIELD,
              Options.FIELD_COLUMN,
              Options.ACQUISITION_COLUMN,
              Options.LONGITUDINAL,
              Options.SUBJECT_COLUMN,
              Options.FIT_UNIT1,
              Options.FIT_MAPS);
      case TRAIN ->
          aroundInputs(
              Options.METHOD,
              Options.FIELD_COLUMN,
              Options.ACQUISITION_COLUMN,
              Options.FIT_UNIT1,
              Options.FIT_MAPS);
      case COMPARE -> aroundInputs(Options.METHODS, Options.MODEL);
      case VALIDATE ->
          aroundInputs(
              Options.METHODS,
              Options.TRIALS,
              Options.LESION,
              Options.TWIN_COLUMN,
              Options.MASKED,
              Options.TRIM,
              Options.MODEL);
      case REPORT -> List.of();
      case SIMULATE -> SimulationDesign.SETTINGS;
      case EXPORT -> List.of(Options.OVERWRITE);
    };
  }

  private static List<Setting<?>> aroundInputs(Setting<?>... own) {
    return Stream.of(List.of(own), READING, SELECTING, ScaleRule.SETTINGS, CONDUCTING)
        .<Setting<?>>flatMap(List::stream)
        .toList();
  }
}
