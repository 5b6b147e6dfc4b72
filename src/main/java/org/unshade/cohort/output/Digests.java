package org.unshade.cohort.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.unshade.cohort.input.Input;
import org.unshade.format.Location;
import org.unshade.format.Source;
import org.unshade.format.image.Images;

/** Short digests that name things and tell whether they have changed. */
public final class Digests {
  private Digests() {}

  /** 128 bits of SHA-256, in hexadecimal. */
  public static String of(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 16);
    } catch (NoSuchAlgorithmException everyJavaHasIt) {
      throw new IllegalStateException(everyJavaHasIt);
    }
  }

  public static String of(String text) {
    return of(text.getBytes(UTF_8));
  }

  /**
   * Changes with anything that decides an input's result. It rests on the files' content, since
   * copies and restores change dates without changing scans, and the other way round.
   *
   * @param run the digest of the run's settings and model
   */
  public static String fingerprint(Source source, Input input, String run) throws IOException {
    StringBuilder facts = new StringBuilder(run).append('\n').append(input.contrast());
    appendChecksums(facts, source, input.image());
    for (var companion : new TreeMap<>(input.companions()).entrySet()) {
      appendChecksums(facts.append('\n').append(companion.getKey()), source, companion.getValue());
    }
    return of(facts.toString());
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
