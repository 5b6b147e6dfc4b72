package org.unshade.results;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapFrames;
import org.unshade.dataset.input.Relations;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.image.Images;
import org.unshade.io.image.dicom.DicomSeries;

/** Tells whether a result must be made again. */
public final class Fingerprints {
  private Fingerprints() {}

  /**
   * Changes with anything that decides an input's result. It rests on the files' content, since
   * copies and restores change dates without changing scans, and the other way round.
   *
   * @param run the digest of the run's settings and model
   */
  public static String of(Source source, Input input, String run) throws IOException {
    StringBuilder facts = new StringBuilder(run).append('\n').append(input.namedContrast());
    appendChecksums(facts, source, input, input.image());
    for (var companion : new TreeMap<>(input.companions()).entrySet()) {
      appendChecksums(
          facts.append('\n').append(companion.getKey()), source, input, companion.getValue());
    }
    Relations relations = input.relations();
    if (relations.matter()) {
      facts
          .append('\n')
          .append(relations.channel())
          .append(relations.inAcquisition())
          .append(relations.ratioImage());
      for (Input other : Arrays.asList(relations.leader(), relations.baseline())) {
        facts.append('\n').append(other == null ? "" : of(source, other, ""));
      }
      // These add nothing where they are absent, so that the results of earlier releases hold.
      appendIfAny(facts, "addend", source, relations.addend());
      appendIfAny(facts, "station", source, relations.station());
      if (!relations.maps().equals(MapFrames.NONE)) {
        facts.append("\nmaps").append(relations.maps().some());
      }
    }
    return Digest.of(facts.toString());
  }

  private static void appendIfAny(
      StringBuilder facts, String role, Source source, @Nullable Input other) throws IOException {
    if (other != null) {
      facts.append('\n').append(role).append(of(source, other, ""));
    }
  }

  private static void appendChecksums(
      StringBuilder facts, Source source, Input input, Location image) throws IOException {
    DicomSeries series = input.dicom().get(image);
    List<Location> files = series == null ? Images.files(source, image) : series.files();
    Parallel.map(files, source::checksum).forEach(checksum -> facts.append('\n').append(checksum));
    if (series != null) {
      facts.append('\n').append(series.echoTime());
    }
  }
}
