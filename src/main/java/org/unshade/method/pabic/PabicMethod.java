package org.unshade.method.pabic;

import static org.unshade.method.Sampling.SAMPLE_SPACING;
import static org.unshade.method.pabic.PabicSettings.ADDITIVE;
import static org.unshade.method.pabic.PabicSettings.CLASSES;
import static org.unshade.method.pabic.PabicSettings.CLASS_MEANS;
import static org.unshade.method.pabic.PabicSettings.DEGREE;
import static org.unshade.method.pabic.PabicSettings.FLAT_SHARE;
import static org.unshade.method.pabic.PabicSettings.SAVE_ENERGY;
import static org.unshade.method.pabic.PabicSettings.SEARCH_SAMPLES;
import static org.unshade.method.pabic.PabicSettings.SLICEWISE;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.method.Estimate;
import org.unshade.method.Estimate.Trait;
import org.unshade.method.FitDiagnostics;
import org.unshade.method.LengthRange;
import org.unshade.method.Method;
import org.unshade.method.Sampling;
import org.unshade.method.Scan;
import org.unshade.method.sparse.InitialField;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.stats.GaussianMixture;
import org.unshade.tissue.PureSamples;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** Styner's method: the Legendre polynomial that pushes each voxel into some tissue class. */
public final class PabicMethod implements Method {
  private static final String ENERGY = "energy";

  /** With fewer samples than this for each term, the degree is lowered. */
  private static final int SAMPLES_PER_TERM = 10;

  @Override
  public String name() {
    return "pabic";
  }

  @Override
  public String summary() {
    return "A polynomial field that pushes each voxel into a tissue class.";
  }

  @Override
  public Optional<String> citation() {
    return Optional.of(
        "M. Styner, C. Brechbühler, G. Székely and G. Gerig. Parametric estimate of "
            + "intensity inhomogeneities applied to MRI. IEEE Transactions on Medical Imaging "
            + "19(3), 153-165, 2000. doi:10.1109/42.845174");
  }

  @Override
  public List<Setting<?>> settings() {
    return PabicSettings.ALL;
  }

  @Override
  public Map<String, String> resolve(Settings settings) {
    PabicSettings.check(settings);
    return PabicPreset.inForce(settings).resolve(settings());
  }

  @Override
  public boolean usesModel() {
    return true;
  }

  @Override
  public Map<String, Setting<Boolean>> extraSwitches() {
    return Map.of(ENERGY, SAVE_ENERGY);
  }

  @Override
  public List<String> cautions(Scan scan, Settings settings) {
    return LengthRange.cautions(scan, settings, Sampling.RANGE);
  }

  @Override
  public int bytesPerVoxel(Settings settings) {
    int fit = settings.has(SAMPLE_SPACING) ? 64 : settings.get(SLICEWISE) ? 32 : 16;
    return fit + (settings.get(SAVE_ENERGY) ? 8 : 0);
  }

  @Override
  public Estimate estimate(Scan scan, Settings chosen) {
    Settings settings = PabicPreset.inForce(chosen);
    Mask foreground = scan.foreground();
    double spacing = Sampling.spacing(settings, foreground.relativeSize());
    Samples samples =
        settings.get(SLICEWISE)
            ? SliceLevels.samples(scan.image(), foreground, spacing, scan.sliceAxis())
            : Samples.around(scan.image(), foreground, spacing);
    IntensityDomain domain = IntensityDomain.of(samples, settings.get(ADDITIVE));
    NoiseReduction filter = NoiseReduction.of(scan.image(), foreground, samples, spacing, settings);
    LegendreFit fit = firstFit(scan, foreground, samples, filter, domain, settings);
    Optional<GaussianMixture> given = PabicSettings.givenClasses(settings);
    // An iteration of diffusion lowers the noise about as much as one more sample in the average
    // would.
    double averaged =
        (1 + filter.iterations()) * voxelSize(samples.grid()) / voxelSize(scan.image().grid());
    GaussianMixture known =
        given
            .map(classes -> domain.classes(classes, averaged))
            .or(() -> modelled(scan, foreground, domain, settings))
            .orElse(null);
    EnergyMinimum minimum = EnergyMinimum.find(fit, known, settings);
    ValleyEnergy perVoxel =
        given
            .map(classes -> new ValleyEnergy(domain.classes(classes, 1), 0))
            .orElse(minimum.valleys());
    Surface field = fit.surface();
    return new Estimate(
        field.times(domain.fieldUnit()),
        foreground,
        minimum.convergence(),
        FitDiagnostics.NONE,
        traits(settings),
        settings.get(SAVE_ENERGY)
            ? Map.of(ENERGY, energy(scan.image(), field, domain, perVoxel))
            : Map.of());
  }

  private static LegendreFit firstFit(
      Scan scan,
      Mask foreground,
      Samples samples,
      NoiseReduction filter,
      IntensityDomain domain,
      Settings settings) {
    Positions positions = samples.positions();
    float[] values = domain.values(samples);
    SliceLevels slices =
        settings.get(SLICEWISE) ? new SliceLevels(samples, values, scan.sliceAxis()) : null;
    // To first order a log gain is also an offset, in the domain's unit.
    Surface guess = settings.get(InitialField.SETTING).logGain(scan, foreground, filter::smoothed);
    float[] known = (slices == null ? guess : guess.plus(slices.surface())).at(positions);
    Vectors.add(values, -1, known);
    filter.smooth(samples, values);
    PureSamples pure = PureSamples.of(samples, values, settings.get(FLAT_SHARE));
    for (int i = 0; i < pure.count(); i++) {
      pure.values()[i] += known[pure.indices()[i]];
    }
    Polynomial polynomial = polynomial(scan.image().grid(), settings.get(DEGREE), pure.count());
    double[] first = polynomial.fit(positions, guess.at(positions), samples.weights());
    return new LegendreFit(
        polynomial, first, positions, pure, slices, settings.get(SEARCH_SAMPLES));
  }

  private static Polynomial polynomial(Grid grid, int degree, int samples) {
    Polynomial polynomial = new Polynomial(grid, degree);
    return degree > 0 && polynomial.terms().length * SAMPLES_PER_TERM > samples
        ? polynomial(grid, degree - 1, samples)
        : polynomial;
  }

  /** The model's classes, unless the user asks for an estimate. They hold for samples already. */
  private static Optional<GaussianMixture> modelled(
      Scan scan, Mask foreground, IntensityDomain domain, Settings settings) {
    return Optional.ofNullable(settings.has(CLASSES) ? null : scan.model())
        .map(model -> domain.classes(model.classesIn(scan.image(), foreground), 1));
  }

  private static double voxelSize(Grid grid) {
    return grid.dx() * grid.dy() * grid.dz();
  }

  private static Set<Trait> traits(Settings settings) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    if (settings.get(ADDITIVE)) {
      traits.add(Trait.ADDITIVE);
    }
    if (settings.has(CLASS_MEANS)) {
      traits.add(Trait.ABSOLUTE);
    }
    if (settings.get(SLICEWISE)) {
      traits.add(Trait.SLICEWISE);
    }
    return traits;
  }

  /** Each voxel's term of equation 16; 1 where the voxel is unusable. */
  private static Volume energy(
      Volume image, Surface field, IntensityDomain domain, ValleyEnergy valleys) {
    float[] voxels = image.voxels();
    float[] values = field.at(Positions.of(image.grid()));
    for (int i = 0; i < values.length; i++) {
      boolean usable = Volume.usable(voxels[i]);
      values[i] = (float) (usable ? domain.value(voxels[i]) - values[i] : IntensityDomain.FAR);
    }
    float[] energies = new float[values.length];
    valleys.energies(values, energies);
    return new Volume(image.grid(), energies);
  }
}
