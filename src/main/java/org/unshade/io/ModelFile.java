package org.unshade.io;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ContrastModel;
import org.unshade.standardize.ContrastModel.Interval;
import org.unshade.standardize.ContrastStatistics;
import org.unshade.standardize.ScaleRule;
import org.unshade.standardize.levels.LevelScale;
import org.unshade.standardize.levels.LevelSums;
import org.unshade.standardize.levels.TissueScale;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.GeneralizedGaussian;

/**
 * A cohort model as JSON. The fitted values are read back as stored, so that a model means the same
 * to later versions; the sums beside them are for merging. Neither method closes its stream.
 */
public final class ModelFile {
  private static final String FORMAT = "unshade-model";

  private static final int VERSION = 3;

  private static final String TAILS = "proportional";

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private ModelFile() {}

  /** Equal models give equal bytes. */
  public static void write(CohortModel model, OutputStream out) throws IOException {
    ObjectNode root =
        JSON.createObjectNode().put("format", FORMAT).put("format_version", version(model.rule()));
    ObjectNode rule = root.putObject("rule");
    model.rule().settings().given().forEach(rule::put);
    rule.put("foreground", foreground(model.rule())).put("tails", TAILS);
    model.rule().landmarkNames().forEach(root.putArray("landmark_names")::add);
    ObjectNode contrasts = root.putObject("contrasts");
    model
        .statistics()
        .contrasts()
        .forEach((name, sums) -> describe(model.contrast(name), sums, contrasts.putObject(name)));
    var printer = new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
    String text = JSON.writer(printer).writeValueAsString(root) + "\n";
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  public static CohortModel read(InputStream in, String nameForErrors) throws IOException {
    try {
      ModelEntry root = new ModelEntry(JSON.readTree(in), "");
      if (!FORMAT.equals(root.node().path("format").textValue())) {
        throw new InputException(
            nameForErrors + " is not a cohort model", "give a file that 'unshade train' wrote");
      }
      long version = root.get("format_version").whole();
      if (version > VERSION) {
        throw new InputException(
            "the model "
                + nameForErrors
                + " has format version "
                + version
                + ", and this Unshade reads up to "
                + VERSION,
            "use a newer Unshade");
      }
      root.get("format_version").require(version > 0);
      return model(root);
    } catch (ModelEntry.Damage damage) {
      throw damaged(nameForErrors, damage.description());
    } catch (JacksonException malformed) {
      JsonLocation at = malformed.getLocation();
      throw damaged(
          nameForErrors, "its JSON breaks off" + (at == null ? "" : " at line " + at.getLineNr()));
    } catch (CharConversionException binary) {
      throw damaged(nameForErrors, "it is not text");
    }
  }

  /** The oldest version that has the rule, so that an older model is written byte for byte. */
  private static int version(ScaleRule rule) {
    return switch (rule.kind()) {
      case LEVELS -> VERSION;
      case ANCHORS -> 2;
      default -> 1;
    };
  }

  private static InputException damaged(String name, String how) {
    return new InputException(
        "the model " + name + " is damaged: " + how, "copy it again or train it anew");
  }

  private static String foreground(ScaleRule rule) {
    return rule.kind() == ScaleRule.LandmarkSet.TISSUE || rule.isAnchored()
        ? "tissue-core"
        : "mask-or-above-mean";
  }

  private static void describe(ContrastModel model, ContrastStatistics sums, ObjectNode node) {
    node.put("volumes", sums.volumes()).put("volumes_with_mask", sums.masked());
    sums.sites().forEach(node.putObject("sites")::put);
    put(node, "standard_scale", model.standardScale());
    put(node, "profile", model.profile());
    ObjectNode classes = node.putObject("classes");
    put(classes, "shares", model.classes().shares());
    put(classes, "means", model.classes().means());
    put(classes, "deviations", model.classes().deviations());
    ArrayNode tissues = node.putArray("tissue_intervals");
    model.tissues().forEach(tissue -> tissues.addArray().add(tissue.low()).add(tissue.high()));
    node.putObject("gradients")
        .put("alpha", model.alpha())
        .put("scale", model.gradients().scale())
        .put("bin_width", model.gradients().binWidth());
    ObjectNode stored = node.putObject("sums");
    Arrays.stream(sums.places()).forEach(stored.putArray("places")::add);
    Arrays.stream(sums.ratios()).forEach(stored.putArray("ratios")::add);
    Arrays.stream(sums.intensities()).forEach(stored.putArray("intensities")::add);
    Arrays.stream(sums.gradients()).forEach(stored.putArray("gradients")::add);
    TissueScale anchors = model.anchors();
    if (anchors != null) {
      put(node, "anchors", new double[] {anchors.darker(), anchors.brighter()});
      describe(sums.levels(), stored.putObject("levels"));
    }
    if (anchors instanceof LevelScale) {
      describe(sums.organLevels(), stored.putObject("organ_levels"));
    }
  }

  private static void describe(LevelSums sums, ObjectNode node) {
    node.put("volumes", sums.volumes()).put("gaps", sums.gaps());
    Arrays.stream(sums.shape()).forEach(node.putArray("shape")::add);
    Arrays.stream(sums.traits()).forEach(node.putArray("traits")::add);
  }

  private static void put(ObjectNode node, String name, double[] values) {
    Arrays.stream(values).forEach(node.putArray(name)::add);
  }

  private static CohortModel model(ModelEntry root) {
    ScaleRule rule = rule(root.get("rule"));
    Map<String, ContrastStatistics> statistics = new TreeMap<>();
    Map<String, ContrastModel> models = new TreeMap<>();
    root.get("contrasts")
        .members()
        .forEach(
            (name, entry) -> {
              ContrastStatistics sums = sums(entry, rule);
              statistics.put(name, sums);
              models.put(name, contrast(entry, rule, sums));
            });
    root.get("contrasts").require(!models.isEmpty());
    return new CohortModel(new CohortStatistics(rule, statistics), models);
  }

  private static ScaleRule rule(ModelEntry entry) {
    Settings settings = Settings.DEFAULTS;
    for (Setting<?> setting : ScaleRule.SETTINGS) {
      settings = settings.with(setting.name(), entry.get(setting.name()).text());
    }
    try {
      ScaleRule rule = ScaleRule.of(settings);
      entry.require(entry.get("foreground").text().equals(foreground(rule)));
      entry.require(entry.get("tails").text().equals(TAILS));
      return rule;
    } catch (InputException refused) {
      throw entry.damage();
    }
  }

  private static ContrastStatistics sums(ModelEntry entry, ScaleRule rule) {
    Map<String, Long> sites = new TreeMap<>();
    entry.get("sites").members().forEach((site, count) -> sites.put(site, count.whole()));
    ModelEntry stored = entry.get("sums");
    ContrastStatistics sums =
        new ContrastStatistics(
            sites,
            entry.get("volumes_with_mask").whole(),
            stored.get("places").wholes(),
            stored.get("ratios").wholes(),
            stored.get("intensities").wholes(),
            stored.get("gradients").wholes(),
            rule.isAnchored() ? levels(stored.get("levels")) : LevelSums.NONE,
            version(rule) > 2 ? levels(stored.get("organ_levels")) : LevelSums.NONE);
    entry.get("volumes").require(entry.get("volumes").whole() == sums.volumes());
    stored.require(sums.possibleUnder(rule));
    return sums;
  }

  private static LevelSums levels(ModelEntry entry) {
    return new LevelSums(
        entry.get("volumes").whole(),
        entry.get("gaps").whole(),
        entry.get("shape").wholes(),
        entry.get("traits").wholes());
  }

  private static ContrastModel contrast(ModelEntry entry, ScaleRule rule, ContrastStatistics sums) {
    int landmarks = rule.landmarkNames().size();
    double[] scale = entry.get("standard_scale").rising(landmarks);
    entry.get("standard_scale").require(scale[0] >= 0 && scale[landmarks - 1] > 0);
    double[] profile = entry.get("profile").rising(landmarks);
    entry.get("profile").require(profile[0] > 0);
    ModelEntry classes = entry.get("classes");
    int count = classes.get("means").items().size();
    List<Interval> tissues =
        entry.get("tissue_intervals").items().stream()
            .map(item -> item.rising(2))
            .map(ends -> new Interval(ends[0], ends[1]))
            .toList();
    ModelEntry law = entry.get("gradients");
    return new ContrastModel(
        rule,
        scale,
        profile,
        new GaussianMixture(
            classes.get("shares").shares(count),
            classes.get("means").rising(count),
            classes.get("deviations").positives(count)),
        tissues,
        new GeneralizedGaussian(
            law.get("alpha").positive(),
            law.get("scale").positive(),
            law.get("bin_width").positive()),
        (double) sums.masked() / sums.volumes(),
        rule.isAnchored() ? anchors(entry.get("anchors"), rule, sums) : null);
  }

  private static TissueScale anchors(ModelEntry entry, ScaleRule rule, ContrastStatistics sums) {
    double[] levels = entry.rising(2);
    entry.require(levels[0] > 0);
    return sums.scale(rule, levels[0], levels[1]);
  }
}
