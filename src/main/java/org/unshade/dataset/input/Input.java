package org.unshade.dataset.input;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.bids.Contrasts;
import org.unshade.dataset.bids.ProtocolNames;
import org.unshade.io.Location;
import org.unshade.io.image.Images;
import org.unshade.io.image.dicom.DicomSeries;
import org.unshade.quality.ScanInfo;

/**
 * One scan to work on. Its files have not been opened, and may not exist.
 *
 * @param id unique in its cohort, and a safe relative path
 * @param site empty where unknown
 * @param namedContrast as a manifest, a flag or a suffix names it; else empty
 * @param protocolContrast as a protocol's name suggests it; else empty
 * @param columns the manifest's other columns, in order
 * @param bids null outside a BIDS dataset
 * @param dicom the series that its image or a companion stands for, as the first file of that
 */
public record Input(
    String id,
    Location image,
    Map<Companion, Location> companions,
    String site,
    String namedContrast,
    String protocolContrast,
    Map<String, String> columns,
    @Nullable BidsScan bids,
    Relations relations,
    Map<Location, DicomSeries> dicom)
    implements Serializable {

  /** Before its number, the contrast of a channel that nothing names. */
  public static final String UNNAMED_CHANNEL = "CHANNEL";

  /** A lone volume. */
  public static Input of(Location image) {
    return under(image.parent(), image);
  }

  /** A volume named by its path from a folder. */
  public static Input under(Location folder, Location image) {
    String stem = Images.stem(image.name());
    return new Input(
        Images.stem(image.relativeTo(folder)),
        image,
        Map.of(),
        "",
        Contrasts.guess(stem),
        ProtocolNames.contrast(stem),
        Map.of(),
        null,
        Relations.NONE,
        Map.of());
  }

  /** A DICOM series, whose attributes suggest the contrast. */
  public static Input of(String id, DicomSeries series, String site, String contrast) {
    Location first = series.files().get(0);
    return new Input(
        id,
        first,
        Map.of(),
        site,
        "",
        contrast,
        Map.of(),
        null,
        Relations.NONE,
        Map.of(first, series));
  }

  /** Null where its image is one file. */
  public @Nullable DicomSeries series() {
    return dicom.get(image);
  }

  /** Its file's name without the ending, or the name of its series. */
  public String stem() {
    DicomSeries series = series();
    return series == null ? Images.stem(image.name()) : series.name();
  }

  /** Empty where unknown. */
  public String contrast() {
    return namedContrast.isEmpty() ? protocolContrast : namedContrast;
  }

  /**
   * The path of an output, relative to the output folder.
   *
   * @param kind one of the {@link ImageKinds}
   */
  public String outputName(String kind, String extension) {
    return (bids == null ? id + "_" + kind : bids.outputStem(kind)) + extension;
  }

  /** What the metrics table says of it. */
  public ScanInfo info() {
    Map<String, String> all = new LinkedHashMap<>(columns);
    Input leader = relations.leader();
    Input station = relations.station();
    Input scale = leader != null ? leader : station != null ? station : relations.baseline();
    if (!fitsItsField()) {
      Location field = relations.maps().all() ? null : companions.get(Companion.FIELD);
      all.putIfAbsent("field_from", leader != null ? leader.id : Objects.toString(field, "none"));
    }
    if (scale != null) {
      all.putIfAbsent("scale_from", scale.id);
    }
    return new ScanInfo(id, image.toString(), site, contrast(), all);
  }

  /** Whether its bias field is fitted on its own voxels. */
  public boolean fitsItsField() {
    return !companions.containsKey(Companion.FIELD)
        && relations.needsScale()
        && !relations.ratioImage();
  }

  /** Whether its contrast, or else its file's name, says that it is a quantitative map. */
  public boolean isQuantitative() {
    String stem = stem();
    boolean namedByUser =
        !namedContrast.equals(Contrasts.guess(stem)) && !namedContrast.startsWith(UNNAMED_CHANNEL);
    return MapNames.isQuantitativeContrast(namedContrast)
        || (!namedByUser && MapNames.isQuantitative(stem));
  }

  /** As it is for a model that was trained when its protocol's name told nothing. */
  public Input withoutProtocolContrast() {
    return new Input(
        id, image, companions, site, namedContrast, "", columns, bids, relations, dicom);
  }

  public Input withSite(String named) {
    return new Input(
        id,
        image,
        companions,
        named,
        namedContrast,
        protocolContrast,
        columns,
        bids,
        relations,
        dicom);
  }

  public Input withContrast(String named) {
    return new Input(
        id, image, companions, site, named, protocolContrast, columns, bids, relations, dicom);
  }

  public Input with(Relations changed) {
    return new Input(
        id,
        image,
        companions,
        site,
        namedContrast,
        protocolContrast,
        columns,
        bids,
        changed,
        dicom);
  }

  /** One volume of its file as a scan of its own, which BIDS has no name for. */
  public Input channel(int number, String contrast) {
    return new Input(
        id + String.format(Locale.ROOT, "_%04d", number),
        image,
        companions,
        site,
        contrast,
        "",
        columns,
        null,
        relations.asChannel(number),
        dicom);
  }

  /** With another input's image as a companion, unless it has one of that kind. */
  public Input withDefault(Companion kind, Input other) {
    Map<Location, DicomSeries> all = new HashMap<>(other.dicom);
    all.putAll(dicom);
    return new Input(
            id,
            image,
            companions,
            site,
            namedContrast,
            protocolContrast,
            columns,
            bids,
            relations,
            all)
        .withDefaults(Map.of(kind, other.image));
  }

  /** Adds the companions of kinds that it lacks. */
  public Input withDefaults(Map<Companion, Location> defaults) {
    Map<Companion, Location> all = new EnumMap<>(Companion.class);
    all.putAll(defaults);
    all.putAll(companions);
    return new Input(
        id, image, all, site, namedContrast, protocolContrast, columns, bids, relations, dicom);
  }
}
