package org.unshade.results;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.unshade.dataset.Input;
import org.unshade.dataset.Relations;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.image.Images;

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
    appendChecksums(facts, source, input.image());
    for (var companion : new TreeMap<>(input.companions()).entrySet()) {
      appendChecksums(facts.append('\n').append(companion.getKey()), source, companion.getValue());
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
    }
    return Digest.of(facts.toString());
  }

  /** Two unrelated CRCs give 64 bits at the speed of memory. */
  private static void appendChecksums(StringBuilder facts, Source source, Location image)
      throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (Location file : Images.files(source, image)) {
      CRC32 first = new CRC32();
      CRC32C second = new CRC32C();
      try (InputStream in = source.open(file)) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          first.update(buffer, 0, count);
          second.update(buffer, 0, count);
        }
      }
      facts.append('\n').append(first.getValue()).append(' ').append(second.getValue());
    }
  }
}
