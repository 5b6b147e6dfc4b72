package org.unshade.dataset;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.bids.Contrasts;
import org.unshade.io.image.Images;
import org.unshade.quality.ScanInfo;
import org.unshade.settings.InputException;

/**
 * One scan to work on. Its files have not been opened, and may not exist.
 *
 * @param id unique in its cohort, and a safe relative path
 * @param site empty where unknown
 * @param contrast empty where unknown
 * @param columns the manifest's other columns, in order
 * @param bids null outside a BIDS dataset
 */
public record Input(
    String id,
    Location image,
    Map<Companion, Location> companions,
    String site,
    String contrast,
    Map<String, String> columns,
    @Nullable BidsScan bids)
    implements Serializable {

  /** A lone volume. */
  public static Input of(Location image) {
    return under(image.parent(), image);
  }

  /** A volume named by its path from a folder. */
  static Input under(Location folder, Location image) {
    String id = Images.stem(image.relativeTo(folder));
    String contrast = Contrasts.guess(Images.stem(image.name()));
    return new Input(id, image, Map.of(), "", contrast, Map.of(), null);
  }

  /**
   * The path of an output, relative to the output folder.
   *
   * @param kind one of the {@link ImageKinds}
   */
  public String outputName(String kind, String extension) {
    return (bids == null ? id + "_" + kind : bids.outputStem(kind)) + extension;
  }

  /** The files that go beside the outputs of these kinds, by relative path; none outside BIDS. */
  public Map<String, byte[]> sidecars(
      Source source, List<String> kinds, Consumer<InputException> faults) {
    return bids == null ? Map.of() : bids.outputSidecars(source, kinds, faults);
  }

  /** What the metrics table says of it. */
  public ScanInfo info() {
    return new ScanInfo(id, image.toString(), site, contrast, columns);
  }

  Input withSite(String named) {
    return new Input(id, image, companions, named, contrast, columns, bids);
  }

  Input withContrast(String named) {
    return new Input(id, image, companions, site, named, columns, bids);
  }

  /** Adds the companions of kinds that it lacks. */
  Input withDefaults(Map<Companion, Location> defaults) {
    Map<Companion, Location> all = new EnumMap<>(Companion.class);
    all.putAll(defaults);
    all.putAll(companions);
    return new Input(id, image, all, site, contrast, columns, bids);
  }
}
