package org.unshade.validation;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unshade.settings.InputException;
import org.unshade.stats.Moments;
import org.unshade.volume.DistanceTransform;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** Makes each trial's challenges from one scan. All images are upright and on its grid. */
public final class Challenges {
  private static final double NOISE = 0.001;

  /** A share of a weaker log contrast would measure little but the fit's own scatter. */
  private static final double LEAST_CONTRAST = 0.02;

  private final Volume image;
  private final Grid grid;
  private final boolean regionGiven;
  private final Mask region;
  private final long seed;

  /** The region is where errors are scored; with none, the object is found. */
  public Challenges(Volume image, @Nullable Mask given, long seed) {
    this.image = image;
    this.seed = seed;
    grid = image.grid();
    regionGiven = given != null;
    region = notEmpty(given == null ? Regions.object(image) : given, "the scan");
  }

  /**
   * The scan times each known field, against the scan as it is. With no loops, three are seeded.
   */
  public List<Supplier<Challenge>> follow(@Nullable Loops loops) {
    return added(loops, image);
  }

  /** The same for a scan with no shading of its own, where the added field is the whole truth. */
  public List<Supplier<Challenge>> unshaded(@Nullable Loops loops) {
    return added(loops, null);
  }

  public Challenge noise() {
    SplittableRandom random = new SplittableRandom(seed);
    float[] noisy = image.voxels().clone();
    for (int i = 0; i < noisy.length; i++) {
      noisy[i] *= (float) (1 + NOISE * random.nextGaussian());
    }
    return ratio(new Volume(grid, noisy), image, null, region, image);
  }

  /** Empty if the lesion does not stand out from its surroundings. */
  public Optional<Challenge> lesion(Mask outline) {
    Mask tissue = deepRegion();
    double scale = region.lengthScale();
    float[] distance = DistanceTransform.to(grid, outline.indicator());
    float[] contrast = TrueContrast.ofLesion(image, distance, tissue, scale);
    Mask within = outline.usableIn(image);
    if (within.isEmpty()
        || Vectors.meanSquare(contrast, within.indicator()) < Math.pow(LEAST_CONTRAST, 2)) {
      return Optional.empty();
    }
    Mask spared = Mask.above(grid, distance, TrueContrast.MARGIN_MM * scale);
    Volume blanked = new Volume(grid, Vectors.weighted(image.voxels(), spared.indicator()));
    Mask scored = Regions.union(tissue, outline).usableIn(image);
    return Optional.of(
        new Challenge(
            image, blanked, null, contrast, scored, Regions.bright(scored, image), outline));
  }

  /** Empty unless at least two organs differ in brightness. */
  public Optional<Challenge> organs(Volume labels) {
    Mask organs = Mask.above(grid, labels.voxels(), 0.5).usableIn(image);
    float[] contrast = TrueContrast.ofOrgans(image, labels, organs);
    if (organs.isEmpty() || Moments.over(organs, contrast).deviation() < LEAST_CONTRAST) {
      return Optional.empty();
    }
    Mask mask = Regions.bright(Regions.union(region, organs), image);
    return Optional.of(new Challenge(image, null, null, contrast, organs, mask, null));
  }

  /** The skin and the fat differ too much between contrasts to say anything of the organ. */
  public Challenge twins(Volume twin) {
    return ratio(image, twin, null, notEmpty(deepRegion().usableIn(twin), "its twin"), twin);
  }

  public Challenge truth(Volume field) {
    Mask known = notEmpty(region.usableIn(field), "its true field");
    return ratio(image, null, field.voxels(), known, image);
  }

  /** The object is found in the copy, where the far side of the coil is not dark. */
  public Challenge normalized(Volume copy) {
    float[] field = MeasuredField.of(image, copy);
    Mask known = (regionGiven ? region : Regions.object(copy)).usableIn(new Volume(grid, field));
    return ratio(image, copy, field, notEmpty(known, "its normalized copy"), copy);
  }

  private List<Supplier<Challenge>> added(@Nullable Loops loops, @Nullable Volume reference) {
    AddedFields fields = new AddedFields(region);
    List<Supplier<float[]>> gains =
        loops == null ? fields.seeded(seed) : List.of(() -> fields.of(loops));
    return gains.stream().<Supplier<Challenge>>map(it -> () -> under(it.get(), reference)).toList();
  }

  private Challenge under(float[] gain, @Nullable Volume reference) {
    Volume shaded = new Volume(grid, Vectors.weighted(image.voxels(), gain));
    return ratio(shaded, reference, gain, region, reference == null ? shaded : reference);
  }

  /** A method's mask leaves out what is dark in the last image. */
  private static Challenge ratio(
      Volume fitted,
      @Nullable Volume reference,
      float @Nullable [] truth,
      Mask scored,
      Volume lit) {
    return new Challenge(fitted, reference, truth, null, scored, Regions.bright(scored, lit), null);
  }

  private Mask deepRegion() {
    return regionGiven ? region : Regions.underSkin(image, region);
  }

  private Mask notEmpty(Mask scored, String what) {
    if (scored.usableIn(image).isEmpty()) {
      throw new InputException(
          what + " has no positive voxel in the region to be scored",
          "check that the scan is a magnitude image, and that its other images belong to it");
    }
    return scored;
  }
}
