package org.unshade.simulate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.unshade.settings.InputException;
import org.unshade.settings.Numbers;
import org.unshade.settings.Setting;
import org.unshade.settings.SettingType;
import org.unshade.settings.Settings;

/** Which scans a simulation holds: each subject at every contrast, noise and field strength. */
public final class SimulationDesign {
  static final Setting<Integer> SUBJECTS =
      Setting.integer("subjects", "12", 1, 100_000, "How many heads to simulate.");
  static final Setting<Integer> SITES =
      Setting.integer(
          "sites",
          null,
          1,
          1000,
          "How many sites the subjects come from. Each has its own brightness and tissue contrast."
              + " Default: 3, or the number of subjects if that is smaller.");
  static final Setting<Integer> SEED =
      Setting.integer(
          "seed", "1", 0, Integer.MAX_VALUE, "Decides the anatomy, fields, sites and noise.");
  static final Setting<Double> VOXEL_SIZE =
      Setting.number("voxel-size", "2", 0.5, 12, "A voxel's side in millimetres.");
  static final Setting<List<Contrast>> CONTRAST =
      Setting.of(
          "contrast",
          SettingType.choices(List.of(Contrast.values()), Contrast::title),
          "T1w",
          "The contrasts in which each subject is scanned.");
  static final Setting<double[]> NOISE =
      Setting.numbers(
          "noise", "3", 0, 50, "Levels of Rician noise, in percent of the brightest brain tissue.");
  static final Setting<double[]> FIELD_STRENGTH =
      Setting.numbers(
          "field-strength",
          "40",
          0,
          160,
          "The field's range over the brain, in percent. With 40, it runs from 0.8 to 1.2.");

  static final Setting<Integer> COILS =
      Setting.integer(
          "coils",
          null,
          1,
          128,
          "Takes the bias field from a receive array of so many loops, not from smooth lobes.");
  static final Setting<Double> LESION_RADIUS =
      Setting.number(
          "lesion-radius",
          null,
          5,
          40,
          "Gives each head a soft-edged lesion of this radius in millimetres.");
  static final Setting<Boolean> RAGGED_LESION =
      Setting.of(
          "ragged-lesion",
          SettingType.SWITCH,
          null,
          "Makes the lesion ragged and mottled, and lets it reach the brain's edge.");
  static final Setting<TestObject> OBJECT =
      Setting.of(
          "object",
          SettingType.choice(List.of(TestObject.values()), Setting::word),
          null,
          "Scans a torso, or a test object of two classes with Gaussian noise, in place of a head.");
  static final Setting<FieldShape> FIELD_SHAPE =
      Setting.of(
          "field-shape",
          SettingType.choice(List.of(FieldShape.values()), Setting::word),
          null,
          "The family from which the bias field is drawn. Default: lobes.");
  static final Setting<Boolean> ADDITIVE_FIELD =
      Setting.of(
          "additive-field",
          SettingType.SWITCH,
          null,
          "Adds the bias field instead of multiplying by it.");
  static final Setting<Double> SLICE_JUMPS =
      Setting.number(
          "slice-jumps",
          null,
          0,
          50,
          "The mean step in gain between neighbouring slices, in percent.");
  public static final Setting<Boolean> BRAIN_MASKS =
      Setting.toggle(
          "brain-masks",
          true,
          "Gives each scan a brain mask. With false, the methods fit the whole head.");

  public static final List<Setting<?>> SETTINGS =
      List.of(
          SUBJECTS,
          SITES,
          SEED,
          VOXEL_SIZE,
          CONTRAST,
          NOISE,
          FIELD_STRENGTH,
          COILS,
          LESION_RADIUS,
          RAGGED_LESION,
          OBJECT,
          FIELD_SHAPE,
          ADDITIVE_FIELD,
          SLICE_JUMPS,
          BRAIN_MASKS);

  private static final int USUAL_SITES = 3;
  private static final double USUAL_GAIN = 300;

  /** One scan to make. */
  public record Session(String id, String subject, String site, long seed, Protocol protocol)
      implements Serializable {}

  private record Site(String name, double gain, double gamma) {}

  private final Settings settings;
  private final List<Contrast> contrasts;
  private final double[] noises;
  private final double[] strengths;
  private final Scenario scenario;

  private SimulationDesign(Settings settings) {
    this.settings = settings;
    scenario = scenario(settings);
    contrasts = settings.get(CONTRAST);
    noises = Arrays.stream(settings.get(NOISE)).distinct().toArray();
    strengths = Arrays.stream(settings.get(FIELD_STRENGTH)).distinct().toArray();
  }

  /** Adding subjects leaves the earlier ones as they were. */
  public static List<Session> sessions(Settings settings) {
    int subjects = settings.get(SUBJECTS);
    int siteCount = settings.find(SITES).orElse(Math.min(USUAL_SITES, subjects));
    if (siteCount > subjects) {
      throw new InputException(
          siteCount + " sites cannot share " + subjects + " subjects",
          "give fewer --sites or more --subjects");
    }
    SplittableRandom random = new SplittableRandom(settings.get(SEED));
    List<Site> sites = sites(siteCount, random.split());
    SimulationDesign design = new SimulationDesign(settings);
    List<Session> sessions = new ArrayList<>();
    for (int i = 0; i < subjects; i++) {
      String subject = String.format(Locale.ROOT, "sub-%03d", i + 1);
      sessions.addAll(design.sessions(subject, sites.get(i % siteCount), random.split()));
    }
    return sessions;
  }

  /** Refuses settings that could not act. */
  private static Scenario scenario(Settings settings) {
    TestObject object = settings.find(OBJECT).orElse(null);
    if (settings.has(COILS) && settings.has(FIELD_SHAPE)) {
      throw new InputException("--coils and --field-shape each decide the field", "give only one");
    }
    boolean ragged = settings.find(RAGGED_LESION).orElse(false);
    if (ragged && !settings.has(LESION_RADIUS)) {
      throw new InputException("--ragged-lesion has no lesion to shape", "give --lesion-radius");
    }
    boolean needsHead =
        settings.has(LESION_RADIUS) || !settings.get(CONTRAST).equals(List.of(Contrast.T1W));
    if (object != null && needsHead) {
      throw new InputException(
          "a test object has no lesion and only one contrast",
          "leave out --lesion-radius and --contrast, or --object");
    }
    if (object != null && object.isFlat() && settings.has(SLICE_JUMPS)) {
      throw new InputException(
          "the object " + Setting.word(object) + " has a single slice", "leave out --slice-jumps");
    }
    return new Scenario(
        object,
        settings.find(FIELD_SHAPE).orElse(FieldShape.LOBES),
        settings.find(ADDITIVE_FIELD).orElse(false),
        settings.find(SLICE_JUMPS).orElse(0.0),
        ragged);
  }

  /** Steps of the golden ratio keep even two sites well apart, which chance would not. */
  private static List<Site> sites(int count, SplittableRandom random) {
    double gainPhase = random.nextDouble();
    double gammaPhase = random.nextDouble();
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double gain = USUAL_GAIN * Math.pow(2.5, (gainPhase + 0.618 * i) % 1 - 0.5);
      sites.add(new Site("site-" + (i + 1), gain, 0.85 + 0.3 * ((gammaPhase + 0.414 * i) % 1)));
    }
    return sites;
  }

  private List<Session> sessions(String subject, Site site, SplittableRandom random) {
    long seed = random.nextLong();
    double gain = site.gain() * random.nextDouble(0.92, 1.08);
    double voxel = settings.get(VOXEL_SIZE);
    List<Session> sessions = new ArrayList<>();
    for (Contrast contrast : contrasts) {
      for (double noise : noises) {
        for (double strength : strengths) {
          String id =
              subject
                  + (noises.length > 1 ? "_noise-" + Numbers.plain(noise) : "")
                  + (strengths.length > 1 ? "_field-" + Numbers.plain(strength) : "")
                  + "_"
                  + contrast.title();
          Protocol protocol =
              new Protocol(
                  contrast,
                  voxel,
                  noise,
                  strength,
                  gain,
                  site.gamma(),
                  settings.find(COILS).orElse(0),
                  settings.find(LESION_RADIUS).orElse(0.0),
                  scenario);
          sessions.add(new Session(id, subject, site.name(), seed, protocol));
        }
      }
    }
    return sessions;
  }
}
