package org.unshade.dataset;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.Sources;
import org.unshade.io.bids.Contrasts;
import org.unshade.io.image.Images;
import org.unshade.settings.InputException;

/** Makes a scan of each volume of a file whose fourth axis holds different contrasts. */
final class Channels {
  private Channels() {}

  /** A file that cannot be read stays one input, to fail alone. */
  static List<Input> of(Source source, List<Input> inputs) {
    Map<Location, JsonNode> names = new ConcurrentHashMap<>();
    return Parallel.mapUnchecked(
            inputs,
            input -> {
              int frames = frames(source, input);
              if (frames == 1) {
                return List.of(input);
              }
              JsonNode named =
                  names.computeIfAbsent(
                      input.image().parent().parent(), root -> modalities(source, root));
              return IntStream.range(0, frames)
                  .mapToObj(
                      k ->
                          input.channel(
                              k,
                              Contrasts.normalize(
                                  named.path(Integer.toString(k)).asText("channel" + k))))
                  .toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static int frames(Source source, Input input) {
    try {
      return Images.readHeader(source, input.image()).frames();
    } catch (InputException unreadable) {
      return 1;
    }
  }

  /** The Medical Segmentation Decathlon names its channels in a file above the images' folder. */
  private static JsonNode modalities(Source source, Location root) {
    Location file = root.child("dataset.json");
    try {
      return source.find(file).isEmpty()
          ? MissingNode.getInstance()
          : new ObjectMapper().readTree(Sources.text(source, file).content()).path("modality");
    } catch (IOException fault) {
      throw Sources.unreadable(file, fault);
    }
  }
}
