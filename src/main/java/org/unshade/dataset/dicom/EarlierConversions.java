package org.unshade.dataset.dicom;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.image.Images;
import org.unshade.io.image.dicom.Attribute;

/** Knows by their sidecars which series the user has converted, so that none counts twice. */
final class EarlierConversions {
  private static final Pattern TIME = Pattern.compile("(\\d\\d?):(\\d\\d?):(\\d\\d?)");

  /** Sidecars give six digits. */
  private static final double ROUNDING = 1e-4;

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Map<Long, List<JsonNode>> bySeriesNumber;

  EarlierConversions(Source source, Collection<Location> images) {
    bySeriesNumber =
        Parallel.mapUnchecked(images, image -> sidecar(source, image)).stream()
            .filter(it -> it.has("SeriesNumber"))
            .collect(Collectors.groupingBy(it -> it.path("SeriesNumber").asLong()));
  }

  /** Sidecars have no date. The absorption rate, which depends on the patient, stands in for it. */
  boolean include(SliceStack stack) {
    double rate = stack.header.number(Attribute.SAR);
    for (JsonNode sidecar :
        bySeriesNumber.getOrDefault((long) stack.key.series().number(), List.of())) {
      Matcher time = TIME.matcher(sidecar.path("AcquisitionTime").asText());
      boolean otherRate =
          Math.abs(sidecar.path("SAR").asDouble(Double.NaN) - rate) > ROUNDING * rate;
      if (time.lookingAt() && !otherRate && stack.wasAcquiredAt(digits(time))) {
        return true;
      }
    }
    return false;
  }

  private static String digits(Matcher time) {
    return String.format(
        Locale.ROOT,
        "%02d%02d%02d",
        Integer.parseInt(time.group(1)),
        Integer.parseInt(time.group(2)),
        Integer.parseInt(time.group(3)));
  }

  private static JsonNode sidecar(Source source, Location image) {
    try (InputStream in = source.open(image.parent().child(Images.stem(image.name()) + ".json"))) {
      return JSON.readTree(in);
    } catch (IOException none) {
      return MissingNode.getInstance();
    }
  }
}
