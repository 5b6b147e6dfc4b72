package org.unshade.dataset.dicom;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.DixonPart;
import org.unshade.io.Location;
import org.unshade.io.image.dicom.Attribute;
import org.unshade.io.image.dicom.DicomHeader;
import org.unshade.io.image.dicom.Patient;

/** The images of a series that make one volume: those of one kind, echo, size and orientation. */
final class SliceStack {
  /** Of a direction cosine. Scanners round them, and slabs differ by a degree or more. */
  private static final double SAME_DIRECTION = 0.001;

  private static final Map<String, DixonPart> PARTS =
      Map.of(
          "W", DixonPart.WATER,
          "WATER", DixonPart.WATER,
          "F", DixonPart.FAT,
          "FAT", DixonPart.FAT,
          "IP", DixonPart.IN_PHASE,
          "IN_PHASE", DixonPart.IN_PHASE,
          "OP", DixonPart.OPPOSED,
          "OPP_PHASE", DixonPart.OPPOSED,
          "OUT_PHASE", DixonPart.OPPOSED,
          "OUT_OF_PHASE", DixonPart.OPPOSED);

  /** A series as a scanner lists it. Anonymizers may give all patients the same UIDs. */
  record Listed(String studyUid, Patient patient, double number, String description) {}

  /** The time is in milliseconds. Either is NaN where it is not stated. */
  record Echo(double time, double number) {}

  /** All that the images of a stack share exactly. */
  record Key(
      Listed series,
      String seriesUid,
      @Nullable SkippedKind skipped,
      @Nullable DixonPart part,
      Echo echo,
      String size) {

    static Key of(DicomHeader image) {
      return new Key(
          new Listed(
              image.text(Attribute.STUDY_UID),
              Patient.of(image),
              image.number(Attribute.SERIES_NUMBER),
              image.text(Attribute.SERIES_DESCRIPTION, Attribute.PROTOCOL_NAME)),
          image.text(Attribute.SERIES_UID),
          SkippedKind.byAttributes(image).orElse(null),
          image.imageType().stream()
              .map(PARTS::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null),
          new Echo(image.echoTime(), image.number(Attribute.ECHO_NUMBER)),
          image.text(Attribute.ROWS) + " " + image.text(Attribute.COLUMNS));
    }
  }

  final Key key;

  /** That of the first file, which stands for all. */
  final DicomHeader header;

  private final double[] orientation;
  private final Set<Location> files = new LinkedHashSet<>();
  private final Set<String> instances = new HashSet<>();
  private final Set<String> times = new HashSet<>();

  SliceStack(DicomHeader header) {
    this.header = header;
    key = Key.of(header);
    orientation = header.numbers(Attribute.ORIENTATION);
  }

  void add(Location file, DicomHeader image) {
    files.add(file);
    instances.add(image.text(Attribute.INSTANCE_NUMBER));
    String dated = image.text(Attribute.ACQUISITION_DATE_TIME).replaceFirst("^\\d{8}", "");
    for (String time : List.of(image.text(Attribute.ACQUISITION_TIME), dated)) {
      times.add(time.substring(0, Math.min("HHMMSS".length(), time.length())));
    }
  }

  void addAll(SliceStack other) {
    files.addAll(other.files);
    instances.addAll(other.instances);
    times.addAll(other.times);
  }

  boolean isOrientedLike(DicomHeader image) {
    double[] other = image.numbers(Attribute.ORIENTATION);
    return other.length == orientation.length
        && IntStream.range(0, other.length)
            .noneMatch(i -> Math.abs(other[i] - orientation[i]) > SAME_DIRECTION);
  }

  /** Whether the other, with the same key, holds more of this stack and is no copy of it. */
  boolean isContinuedBy(SliceStack other) {
    return isOrientedLike(other.header) && Collections.disjoint(instances, other.instances);
  }

  boolean isOneSlice() {
    return files.size() == 1 && !(header.number(Attribute.NUMBER_OF_FRAMES) > 1);
  }

  /** Whether one of its images was acquired in this second of a day, given as HHMMSS. */
  boolean wasAcquiredAt(String time) {
    return times.contains(time);
  }

  Set<Location> files() {
    return files;
  }

  Location firstFile() {
    return files.iterator().next();
  }

  /** The lowest folder that holds all of its files. */
  Location folder() {
    Location folder = firstFile().parent();
    for (Location file : files) {
      while (!file.isWithin(folder)) {
        folder = folder.parent();
      }
    }
    return folder;
  }
}
