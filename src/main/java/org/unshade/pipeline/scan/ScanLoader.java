package org.unshade.pipeline.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.MapFrames;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.image.ImageHeaders;
import org.unshade.io.image.Images;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.method.Scan;
import org.unshade.settings.InputException;
import org.unshade.settings.Numbers;
import org.unshade.tissue.Foreground;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Orientation;
import org.unshade.volume.Volume;

/** Reads a scan and the images that go with it onto one upright grid, when memory allows. */
public final class ScanLoader {
  /** Buffers and lattices that do not grow with the scan. */
  private static final long FIXED_BYTES = 16L << 20;

  /** Methods fit samples of about 2 mm, of which even a large scan has no more than a head. */
  private static final long MOST_SAMPLES = 2_200_000;

  private static final int BYTES_PER_SAMPLE = 70;

  /** For each voxel: the field, its turned copy, and its coefficients as doubles. */
  private static final long GIVEN_FIELD_BYTES = 24;

  /** Shares of the object. A brain is a quarter of a head and neck, or more. */
  private static final double LARGEST_LESION = 0.15;

  private static final double SMALLEST_MASK = 0.03;

  private final Source source;
  private final Input input;
  private final CorrectionPlan plan;
  private final ImageFile own;
  private final Map<Companion, ImageFile> companions = new EnumMap<>(Companion.class);
  private final ImageHeader header;
  private final Orientation upright;
  private final long companionBytes;
  private final List<String> warnings = new ArrayList<>();

  /** What is done with a scan while its memory is held. */
  public interface Use<R> {
    R apply(LoadedScan scan) throws IOException;
  }

  /** Converts any DICOM, and reads and checks the headers only. It serves one load or check. */
  public ScanLoader(Source source, Input input, CorrectionPlan plan) {
    this.source = source;
    this.input = input;
    this.plan = plan;
    own = ImageFile.of(source, input, input.image());
    warnings.addAll(own.warnings());
    header = own.header();
    upright = Orientation.upright(header.affine());
    Series.checkFrame(input.image(), header.frames(), plan.frame());
    if (input.relations().needsScale()) {
      plan.modelOf(input.contrast());
    }
    companionBytes = companionBytes();
  }

  /** That of the outputs. */
  public ImageHeader header() {
    return input.relations().channel() == null ? header : ImageHeaders.singleFrame(header);
  }

  public <R> R load(Use<R> use) throws IOException {
    return load(0, use);
  }

  /** For a use that holds so many more bytes for each voxel than a correction does. */
  public <R> R load(int moreBytesPerVoxel, Use<R> use) throws IOException {
    long bytes = bytesNeeded() + (long) moreBytesPerVoxel * header.grid().count();
    try {
      return MemoryBudget.HEAP.holding(bytes, input.image(), () -> use.apply(read()));
    } finally {
      release();
    }
  }

  private void release() {
    own.release();
    companions.values().forEach(ImageFile::release);
  }

  /** Of all that has been read so far. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Reads and checks all but the scan's own voxels, and returns the warnings. */
  public List<String> checkCompanions() {
    int held = MemoryBudget.HEAP.acquire(companionBytes, input.image());
    try {
      mask();
      weights();
      EnumSet.complementOf(EnumSet.of(Companion.MASK, Companion.WEIGHTS, Companion.EXCLUDE))
          .forEach(this::companion);
      return warnings;
    } finally {
      MemoryBudget.HEAP.release(held);
      release();
    }
  }

  /** An upper estimate of the heap that this scan takes from reading to writing. */
  public long bytesNeeded() {
    int method =
        plan.methods().stream()
            .mapToInt(choice -> choice.method().bytesPerVoxel(choice.settings()))
            .max()
            .orElseThrow();
    int copies = (header.frames() > 1 ? 1 : 0) + (upright.changesNothing() ? 0 : 1);
    // The frames, their mean and its upright copy, and then the method's arrays or the corrected
    // volume.
    long perVoxel = 4L * (header.frames() + copies) + Math.max(method, 6);
    // The other Dixon part and the sum, or a station's level in its own axis order.
    perVoxel += input.relations().inAcquisition() ? 8 : 0;
    // A comparison keeps each earlier method's foreground.
    perVoxel += plan.methods().size() - 1;
    long samples = BYTES_PER_SAMPLE * Math.min(MOST_SAMPLES, header.grid().count());
    Grid grid = header.grid();
    // The bias field is interpolated between up to four whole slices.
    long slices = grid.nz() == 1 ? 0 : 4L * Math.min(4, grid.nz()) * grid.nx() * grid.ny();
    return FIXED_BYTES + samples + slices + perVoxel * grid.count() + companionBytes;
  }

  /** Masks stay as bytes and the rest as floats; one at a time also exists as it was read. */
  private long companionBytes() {
    long kept = 0;
    long largest = 0;
    for (var companion : input.companions().entrySet()) {
      Companion kind = companion.getKey();
      Location file = companion.getValue();
      companions.put(kind, Placement.about(kind, () -> ImageFile.of(source, input, file)));
      ImageHeader its = Placement.about(kind, companions.get(kind)::header);
      boolean floats = kind == Companion.LABELS || kind == Companion.TRUE_FIELD;
      kept +=
          (kind == Companion.FIELD ? GIVEN_FIELD_BYTES : floats ? 4L : 1L) * header.grid().count();
      largest = Math.max(largest, 4L * its.frames() * its.grid().count());
    }
    return kept + Math.max(0, largest - 4L * header.grid().count());
  }

  private LoadedScan read() {
    long started = System.nanoTime();
    Mask mask = mask();
    Mask weights = weights();
    Volume labels = uprightCompanion(Companion.LABELS);
    Volume trueField = uprightCompanion(Companion.TRUE_FIELD);
    Volume givenField = uprightCompanion(Companion.FIELD);
    Volume addend = addend();
    Image stored = stored(input, own);
    FittedImage image = fitted(stored).plus(addend);
    Volume fitted = upright.turn(image.signal());
    int sliceAxis = upright.inverse().source()[header.sliceAxis()];
    Scan scan =
        new Scan(
            fitted,
            mask == null ? null : plausible(mask, fitted),
            weights,
            labels,
            null,
            sliceAxis);
    return new LoadedScan(
        input,
        stored,
        upright,
        scan,
        image.air(),
        image.fittable(),
        trueField,
        givenField,
        own.sidecars(),
        List.copyOf(warnings),
        started);
  }

  private static Image stored(Input volume, ImageFile file) {
    Image whole = file.read();
    Integer channel = volume.relations().channel();
    return channel == null
        ? whole
        : new Image(ImageHeaders.singleFrame(whole.header()), List.of(whole.frames().get(channel)));
  }

  private FittedImage fitted(Image stored) {
    MapFrames maps = input.relations().maps();
    List<Volume> frames = stored.frames();
    if (maps.all()) {
      warnings.add(
          "it is named as a quantitative map, so it keeps its values; --fit-maps corrects it");
      return new FittedImage(frames.get(0), 0, false);
    }
    if (!maps.some().isEmpty()) {
      warnings.add(
          "dataset.json names its volumes "
              + maps.some()
              + " as quantitative maps, so they keep their values; --fit-maps corrects them");
    }
    if (plan.frame() == null) {
      frames =
          IntStream.range(0, frames.size())
              .filter(k -> !maps.include(k))
              .mapToObj(frames::get)
              .toList();
    }
    return FittedImage.of(frames, plan.frame(), warnings);
  }

  /** The signal of the Dixon part that complements this one, on this one's stored grid. */
  private @Nullable Volume addend() {
    Input other = input.relations().addend();
    if (other == null) {
      return null;
    }
    try {
      ImageFile file = ImageFile.of(source, other, other.image());
      Image image = stored(other, file);
      file.release();
      Series.checkFrame(other.image(), image.frames().size(), plan.frame());
      // Its own task gives its warnings.
      Volume signal = FittedImage.of(image.frames(), plan.frame(), new ArrayList<>()).signal();
      return Placement.onto(
          header,
          new Image(image.header(), List.of(signal)),
          true,
          other.image().toString(),
          warnings);
    } catch (InputException fault) {
      throw new InputException("the other part of its Dixon acquisition, " + other.id(), fault);
    }
  }

  private @Nullable Mask mask() {
    Volume image = companion(Companion.MASK);
    return image == null ? null : notEmpty(Mask.marked(image), Companion.MASK);
  }

  /** A field that is fitted to a small part of the object is a guess everywhere else. */
  private @Nullable Mask plausible(Mask mask, Volume image) {
    double share = Foreground.roughShare(mask, image);
    boolean dropped = input.relations().maskByName() && share < LARGEST_LESION;
    if (dropped || share < SMALLEST_MASK) {
      warnings.add(
          "the mask "
              + input.companions().get(Companion.MASK)
              + Numbers.format(
                  " holds only %s%% of the object, like a lesion's outline, ", 100 * share)
              + (dropped
                  ? "so it was not used; give it as --exclude, or as --mask to fit in it after all"
                  : "and the field is a guess elsewhere; to leave a lesion out, give it as --exclude"));
    }
    return dropped ? null : mask;
  }

  private @Nullable Mask weights() {
    Volume image = companion(Companion.WEIGHTS);
    Mask weights = image == null ? null : notEmpty(Mask.weighted(image), Companion.WEIGHTS);
    Volume excluded = companion(Companion.EXCLUDE);
    if (excluded == null) {
      return weights;
    }
    Mask allowed = upright.turn(Mask.marked(excluded).outside());
    return weights == null ? allowed : weights.times(allowed);
  }

  private Mask notEmpty(Mask mask, Companion kind) {
    if (mask.isEmpty()) {
      throw new InputException(
          "the "
              + Placement.noun(kind)
              + " "
              + input.companions().get(kind)
              + " is empty within the scan",
          "give one with positive voxels where the field should be fitted, or none");
    }
    return upright.turn(mask);
  }

  @Nullable Volume uprightCompanion(Companion kind) {
    Volume volume = companion(kind);
    return volume == null ? null : upright.turn(volume);
  }

  private @Nullable Volume companion(Companion kind) {
    ImageFile file = companions.get(kind);
    if (file == null) {
      return null;
    }
    Image image = Placement.about(kind, file::read);
    boolean region = kind == Companion.MASK || kind == Companion.EXCLUDE;
    return Placement.onto(
        header,
        region ? Images.withLayersUnited(image) : image,
        kind == Companion.FIELD,
        "the " + Placement.noun(kind) + " " + file.file(),
        warnings);
  }
}
