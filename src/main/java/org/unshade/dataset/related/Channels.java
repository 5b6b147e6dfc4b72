package org.unshade.dataset.related;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.unshade.dataset.bids.Contrasts;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapFrames;
import org.unshade.dataset.input.MapNames;
import org.unshade.dataset.input.Warnings;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.Sources;
import org.unshade.io.image.Images;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.settings.InputException;

/**
 * The channels of a case: the volumes of one file, as in the Medical Segmentation Decathlon, or
 * files that end in a number, as for nnU-Net. A dataset.json above the images' folder names them.
 */
public final class Channels {

  private static final Pattern NUMBERED_FILE = Pattern.compile("_(\\d{4})$");

  private final Source source;
  private final Map<Location, JsonNode> namesByRoot = new ConcurrentHashMap<>();

  public Channels(Source source) {
    this.source = source;
  }

  /** Makes a scan of each volume. A file that cannot be read stays one input, to fail alone. */
  public List<Input> split(List<Input> inputs) {
    return Parallel.mapUnchecked(inputs, this::split).stream().flatMap(List::stream).toList();
  }

  /** Tells the inputs that are not split which of their volumes are quantitative maps. */
  public List<Input> withMaps(List<Input> inputs, Warnings warnings) {
    Set<String> faults = new ConcurrentSkipListSet<>();
    List<Input> marked =
        Parallel.mapUnchecked(
            inputs,
            input -> {
              try {
                return withMaps(input);
              } catch (InputException unreadable) {
                faults.add(String.valueOf(unreadable.getMessage()));
                return input;
              }
            });
    faults.forEach(
        fault -> warnings.add("cannot tell which channels are quantitative maps", fault));
    return marked;
  }

  private List<Input> split(Input input) {
    int frames = frames(input);
    return frames == 1
        ? List.of(input)
        : IntStream.range(0, frames).mapToObj(k -> input.channel(k, contrast(input, k))).toList();
  }

  private Input withMaps(Input input) {
    if (input.relations().channel() != null
        || !input.image().parent().name().startsWith("images")) {
      return input;
    }
    int channels = names(input).size();
    List<Integer> maps =
        IntStream.range(0, channels)
            .filter(k -> MapNames.isQuantitativeContrast(contrast(input, k)))
            .boxed()
            .toList();
    if (maps.isEmpty()) {
      return input;
    }
    if (channels > 1 && frames(input) == channels) {
      MapFrames kept = maps.size() == channels ? MapFrames.ALL : new MapFrames(false, maps);
      return input.with(input.relations().with(kept));
    }
    Matcher number = NUMBERED_FILE.matcher(input.stem());
    int channel = channels == 1 ? 0 : number.find() ? Integer.parseInt(number.group(1)) : -1;
    return maps.contains(channel) ? input.withContrast(contrast(input, channel)) : input;
  }

  private int frames(Input input) {
    return Images.headerIfReadable(source, input.image()).map(ImageHeader::frames).orElse(1);
  }

  private String contrast(Input input, int channel) {
    return Contrasts.normalize(
        names(input).path(Integer.toString(channel)).asText(Input.UNNAMED_CHANNEL + channel));
  }

  private JsonNode names(Input input) {
    return namesByRoot.computeIfAbsent(input.image().parent().parent(), this::readNames);
  }

  private JsonNode readNames(Location root) {
    Location file = root.child("dataset.json");
    try {
      if (source.find(file).isEmpty()) {
        return MissingNode.getInstance();
      }
      JsonNode dataset = new ObjectMapper().readTree(Sources.text(source, file).content());
      return dataset.path(dataset.has("modality") ? "modality" : "channel_names");
    } catch (IOException fault) {
      throw Sources.unreadable(file, fault);
    }
  }
}
