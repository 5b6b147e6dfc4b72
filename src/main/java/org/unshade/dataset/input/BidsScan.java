package org.unshade.dataset.input;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.unshade.dataset.bids.BidsName;
import org.unshade.dataset.bids.Metadata;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.image.Images;
import org.unshade.settings.InputException;

/**
 * A scan's place in a BIDS dataset.
 *
 * @param link the dataset's name in the derivative's DatasetLinks
 * @param path from the dataset's root
 * @param sidecars those that apply, the most general first
 */
public record BidsScan(String link, Location root, String path, List<Location> sidecars)
    implements Serializable {

  public BidsName name() {
    return BidsName.of(Images.stem(path.substring(path.lastIndexOf('/') + 1)));
  }

  String outputStem(String kind) {
    int slash = path.lastIndexOf('/') + 1;
    BidsName name = name();
    return path.substring(0, slash)
        + (kind.equals(ImageKinds.CORRECTED) ? name.preprocessed() : name.map(kind));
  }

  /** The sidecars of the outputs of these kinds, by their paths in the output folder. */
  public Map<String, byte[]> outputSidecars(
      Source source, List<String> kinds, Consumer<InputException> faults) {
    String uri = "bids:" + link + ":" + path;
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String kind : kinds) {
      files.put(
          outputStem(kind) + ".json",
          kind.equals(ImageKinds.CORRECTED)
              ? Metadata.read(source, sidecars, faults).ofCorrected(uri)
              : Metadata.ofMap(kind, uri));
    }
    return files;
  }
}
