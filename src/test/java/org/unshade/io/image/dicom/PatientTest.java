package org.unshade.io.image.dicom;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatientTest {
  private static final Patient PATIENT = new Patient("Müller^Ge^T", "AB-1234", "19470325");

  @ParameterizedTest
  @CsvSource({
    "T1 MPRAGE, T1 MPRAGE",
    "t1_MULLER_ge, t1_#_#",
    "t1müllerpost, t1#post",
    "flair ab1234 AB_1234, flair # #",
    "19470325 25.03.1947 03/25/47, # # #",
  })
  void redactsTheNameTheIdAndTheBirthDate(String text, String expected) {
    assertThat(PATIENT.redact(text, "#")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "Müller Institute, false",
    "Ward of Ge Muller, true",
    "Room AB1234, true",
    "Clinic 1947-03-25, true"
  })
  void oneWordOfANameDoesNotNameThePatient(String text, boolean expected) {
    assertThat(PATIENT.isNamedIn(text)).isEqualTo(expected);
  }

  @Test
  void aShortIdIsRedactedButSplitsNoSite() {
    Patient numbered = new Patient("", "01", "");

    assertThat(numbered.redact("T1 01", "#")).isEqualTo("T1 #");
    assertThat(numbered.isNamedIn("Site 01")).isFalse();
  }
}
