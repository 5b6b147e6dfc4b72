package org.unshade.io.image.dicom;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.Sources;
import org.unshade.io.image.shared.ImageNames;
import org.unshade.settings.InputException;

/** One run of dcm2niix on one series, in a private temporary folder that closing removes. */
final class Conversion implements Closeable {
  /** What dcm2niix writes beside the magnitude image. */
  private static final Pattern NO_MAGNITUDE =
      Pattern.compile("_(?:ph|real|imaginary|fieldmaphz|phMag|ADC|ROI\\d*)(?=[a-z]?[_.])");

  /** It has resampled slices that are not evenly spaced. */
  private static final Pattern RESAMPLED = Pattern.compile("_Eq_\\d+");

  private static final Pattern COMPLAINT = Pattern.compile("(?i)^(?:error|warning)|unable");
  private static final Pattern DOUBT =
      Pattern.compile("(?i)^error|missing images|interslice distance varies|not divisible");

  private static final Pattern STAGED = Pattern.compile("\\S*/in/(\\d{7})\\.dcm");
  private static final int MOST_LINES = 3;

  /** Milliseconds. Sidecars round the echo time. */
  private static final double SAME_ECHO = 0.01;

  private final DicomSeries series;
  private final Path folder = Files.createTempDirectory("unshade-dicom").toAbsolutePath();
  private final Path in = folder.resolve("in");
  private final Path out = folder.resolve("out");

  Conversion(DicomSeries series) throws IOException {
    this.series = series;
  }

  ConvertedSeries run(Source source, Dcm2niix converter) throws IOException {
    Files.createDirectory(in);
    Files.createDirectory(out);
    Parallel.forEach(
        IntStream.range(0, series.files().size()).boxed().toList(), k -> stage(source, k));
    Dcm2niix.Run run = converter.run(in, out, folder.resolve("log"));
    Path image = image(run);
    Map<String, byte[]> sidecars = new LinkedHashMap<>();
    for (String ending : ImageNames.SIDECARS) {
      if (Files.exists(beside(image, ending))) {
        sidecars.put(ending, Files.readAllBytes(beside(image, ending)));
      }
    }
    List<String> warnings = lines(run, DOUBT).stream().map(it -> "dcm2niix says: " + it).toList();
    return new ConvertedSeries(series.files().get(0), image, sidecars, warnings);
  }

  /** Under a number, so that dcm2niix sees just these files and none of the user's names. */
  private void stage(Source source, int index) throws IOException {
    Location file = series.files().get(index);
    Path staged = in.resolve(String.format(Locale.ROOT, "%07d.dcm", index));
    Source.Entry entry;
    try {
      entry = Sources.file(source, file);
      // A task's store remembers this, so a file that changes from now on outdates the result.
      source.checksum(file);
    } catch (IOException fault) {
      throw Sources.unreadable(file, fault);
    }
    if (file.isLocal()) {
      Files.createSymbolicLink(staged, Path.of(file.path()));
    } else {
      try (InputStream content = source.open(entry)) {
        Files.copy(content, staged);
      }
    }
  }

  private Path image(Dcm2niix.Run run) throws IOException {
    List<Path> written;
    try (Stream<Path> files = Files.list(out)) {
      written = files.filter(it -> it.toString().endsWith(".nii")).sorted().toList();
    }
    if (run.status() != 0 || written.isEmpty()) {
      throw new InputException(
          "dcm2niix could not convert it (exit status " + run.status() + said(run) + ")",
          "export the series again, or try a newer dcm2niix");
    }
    if (written.stream().anyMatch(it -> RESAMPLED.matcher(name(it)).find())) {
      throw new InputException(
          "its slices are not evenly spaced, so some may be missing (dcm2niix" + said(run) + ")",
          "export the series again, or run dcm2niix yourself and give the image that you trust");
    }
    List<Path> images = new ArrayList<>();
    for (Path image : written) {
      if (!NO_MAGNITUDE.matcher(name(image)).find() && hasTheEcho(image)) {
        images.add(image);
      }
    }
    if (images.size() != 1) {
      throw new InputException(
          "dcm2niix made " + images.size() + " magnitude images of it, and not one" + said(run),
          "run dcm2niix yourself, and give the images that you want");
    }
    return images.get(0);
  }

  private boolean hasTheEcho(Path image) throws IOException {
    Double wanted = series.echoTime();
    if (wanted == null) {
      return true;
    }
    double seconds =
        new ObjectMapper().readTree(beside(image, ".json").toFile()).path("EchoTime").asDouble();
    return Math.abs(1000 * seconds - wanted) < SAME_ECHO;
  }

  private String said(Dcm2niix.Run run) {
    List<String> lines = lines(run, COMPLAINT);
    if (lines.isEmpty() && run.status() != 0 && !run.lines().isEmpty()) {
      lines = List.of(forUsers(run.lines().get(run.lines().size() - 1)));
    }
    return lines.isEmpty() ? "" : ": " + String.join(" ", lines);
  }

  private List<String> lines(Dcm2niix.Run run, Pattern kind) {
    return run.lines().stream()
        .filter(line -> kind.matcher(line).find())
        .distinct()
        .limit(MOST_LINES)
        .map(this::forUsers)
        .toList();
  }

  /** With the user's own paths, and without the patient. */
  private String forUsers(String line) {
    StringBuilder text = new StringBuilder();
    Matcher staged = STAGED.matcher(line);
    int from = 0;
    while (staged.find()) {
      text.append(redacted(line.substring(from, staged.start())))
          .append(series.files().get(Integer.parseInt(staged.group(1))));
      from = staged.end();
    }
    return text.append(redacted(line.substring(from))).toString().strip();
  }

  private String redacted(String text) {
    return series.patient().redact(text.replace(folder.toString(), "."), "*");
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static Path beside(Path image, String ending) {
    return image.resolveSibling(name(image).replaceFirst("\\.nii$", ending));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
