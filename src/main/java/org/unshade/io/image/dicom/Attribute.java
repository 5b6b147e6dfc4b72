package org.unshade.io.image.dicom;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The DICOM attributes that are read, with their tags. */
public enum Attribute {
  STORAGE_CLASS(0x0002_0002),
  TRANSFER_SYNTAX(0x0002_0010),
  CHARACTER_SET(0x0008_0005),
  IMAGE_TYPE(0x0008_0008),
  SOP_CLASS(0x0008_0016),
  ACQUISITION_DATE_TIME(0x0008_002A),
  ACQUISITION_TIME(0x0008_0032),
  MODALITY(0x0008_0060),
  MANUFACTURER(0x0008_0070),
  INSTITUTION(0x0008_0080),
  STATION(0x0008_1010),
  SERIES_DESCRIPTION(0x0008_103E),
  FRAME_TYPE(0x0008_9007),
  COMPLEX_COMPONENT(0x0008_9208),
  ACQUISITION_CONTRAST(0x0008_9209),
  PATIENT_NAME(0x0010_0010),
  PATIENT_ID(0x0010_0020),
  BIRTH_DATE(0x0010_0030),
  CONTRAST_AGENT(0x0018_0010),
  SCANNING_SEQUENCE(0x0018_0020),
  REPETITION_TIME(0x0018_0080),
  ECHO_TIME(0x0018_0081),
  INVERSION_TIME(0x0018_0082),
  ECHO_NUMBER(0x0018_0086),
  PROTOCOL_NAME(0x0018_1030),
  SAR(0x0018_1316),
  EFFECTIVE_ECHO_TIME(0x0018_9082, Coding.DOUBLE),
  STUDY_UID(0x0020_000D),
  SERIES_UID(0x0020_000E),
  SERIES_NUMBER(0x0020_0011),
  INSTANCE_NUMBER(0x0020_0013),
  ORIENTATION(0x0020_0037),
  PHOTOMETRIC_INTERPRETATION(0x0028_0004),
  NUMBER_OF_FRAMES(0x0028_0008),
  ROWS(0x0028_0010, Coding.SHORT),
  COLUMNS(0x0028_0011, Coding.SHORT),
  /** Private to GE: 0 is magnitude, 1 phase, 2 real and 3 imaginary. */
  GE_COMPONENT(0x0043_102F, Coding.SHORT);

  /** How a value is stored, which a file of implicit value representations does not say. */
  enum Coding {
    TEXT,
    SHORT,
    DOUBLE
  }

  private static final Map<Integer, Attribute> BY_TAG =
      Stream.of(values()).collect(Collectors.toMap(it -> it.tag, Function.identity()));

  final int tag;
  final Coding coding;

  Attribute(int tag) {
    this(tag, Coding.TEXT);
  }

  Attribute(int tag, Coding coding) {
    this.tag = tag;
    this.coding = coding;
  }

  static @Nullable Attribute of(int tag) {
    return BY_TAG.get(tag);
  }
}
