package org.unshade.io.image.dicom;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;

/**
 * The DICOM files that make one image: a series, or one echo or stack of it.
 *
 * @param name takes the place of a file's stem, and does not identify the patient
 * @param echoTime in milliseconds, where the files hold other echoes too
 * @param fault why the files cannot be converted, where that is known beforehand
 */
public record DicomSeries(
    String name,
    List<Location> files,
    @Nullable Double echoTime,
    Patient patient,
    @Nullable String fault)
    implements Serializable {

  /** As a message names it. */
  String inWords() {
    return "the DICOM series " + name + " in " + files.get(0).parent();
  }
}
