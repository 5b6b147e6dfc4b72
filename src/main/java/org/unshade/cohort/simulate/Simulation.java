package org.unshade.cohort.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.unshade.base.InputException;
import org.unshade.base.Setting;
import org.unshade.base.Settings;
import org.unshade.cohort.simulate.Design.Session;
import org.unshade.cohort.store.Store;
import org.unshade.format.Location;
import org.unshade.format.Source.Kind;
import org.unshade.format.image.ImageHeader;
import org.unshade.format.image.ImageWriter;
import org.unshade.format.image.Role;
import org.unshade.format.image.Slices;
import org.unshade.quality.phantom.Phantom;
import org.unshade.quality.phantom.Protocol;
import org.unshade.volume.Volume;

/** Writes a cohort of phantoms with their masks, labels and true fields, and its manifest. */
public final class Simulation {
  private static final Setting<Boolean> BRAIN_MASKS =
      Setting.toggle(
          "brain-masks", true, "Give each scan a brain mask; false leaves the whole head to fit.");

  public static final List<Setting<?>> SETTINGS =
      List.of(
          Design.SUBJECTS,
          Design.SITES,
          Design.SEED,
          Design.VOXEL_SIZE,
          Design.CONTRAST,
          Design.NOISE,
          Design.FIELD_STRENGTH,
          BRAIN_MASKS);

  private static final String RECORD = "simulation.conf";
  private static final String HEADER =
      "id\timage\tmask\tlabels\ttrue_field\tsite\tcontrast\tsubject\tnoise\tfield_strength";

  /** Whole intensities, as scanners store them, and gains in these steps compress well. */
  private static final float GAIN_STEP = 0x1p-10f;

  private final Store store;
  private final Location output;

  private Simulation(Store store, Location output) {
    this.store = store;
    this.output = output;
  }

  /**
   * Returns the manifest, which is written last. The folder must be new or empty, or hold the same
   * simulation, which is how an interrupted one is finished.
   */
  public static Location write(Store store, Location output, Settings settings) throws IOException {
    List<Session> sessions = Design.sessions(settings);
    Simulation simulation = new Simulation(store, output);
    simulation.claim(settings);
    List<String> lines = new ArrayList<>(List.of(HEADER));
    for (Session session : sessions) {
      lines.add(simulation.scan(session, settings.get(BRAIN_MASKS)));
    }
    Location manifest = output.child("manifest.tsv");
    store.write(manifest, out -> out.write((String.join("\n", lines) + "\n").getBytes(UTF_8)));
    return manifest;
  }

  private void claim(Settings settings) throws IOException {
    StringBuilder text = new StringBuilder("# Settings of unshade simulate, format 1\n");
    settings.resolve(SETTINGS).forEach((name, value) -> text.append(name + " = " + value + "\n"));
    byte[] record = text.toString().getBytes(UTF_8);
    if (store.find(output).filter(entry -> entry.kind() != Kind.FOLDER).isPresent()) {
      throw new InputException(output + " is not a folder", "give a new or empty folder");
    }
    boolean empty =
        store.listIfAny(output).stream().allMatch(it -> it.location().name().startsWith("."));
    byte[] earlier = store.readIfAny(output.child(RECORD)).orElse(null);
    if (!empty && !Arrays.equals(earlier, record)) {
      String holding = earlier == null ? "other files" : "a simulation with other settings";
      throw new InputException(output + " holds " + holding, "give a new or empty folder");
    }
    store.write(output.child(RECORD), out -> out.write(record));
  }

  /** Writes one scan's files and returns its line of the manifest. */
  private String scan(Session session, boolean masked) throws IOException {
    Protocol protocol = session.protocol();
    Phantom phantom = Phantom.of(session.seed(), protocol);
    String name = session.id() + ".nii.gz";
    Volume labels = phantom.labels();
    return String.join(
        "\t",
        session.id(),
        save("images/" + name, Role.CORRECTED, phantom.image(), 1, Float.MAX_VALUE),
        masked ? save("masks/" + name, Role.MASK, labels, 1, 1) : "",
        save("labels/" + name, Role.MASK, labels, 1, Float.MAX_VALUE),
        save("fields/" + name, Role.FIELD, phantom.field(), GAIN_STEP, Float.MAX_VALUE),
        session.site(),
        protocol.contrast().title(),
        session.subject(),
        Setting.plain(protocol.noise()),
        Setting.plain(protocol.fieldStrength()));
  }

  /** Writes values rounded to a step and held below a ceiling, and returns the path. */
  private String save(String path, Role role, Volume volume, float step, float ceiling)
      throws IOException {
    Slices slices =
        (frame, z, slice) -> {
          for (int i = 0; i < slice.length; i++) {
            float value = volume.voxels()[z * slice.length + i];
            slice[i] = Math.min(ceiling, step * Math.round(value / step));
          }
        };
    store.write(
        output.child(path),
        out -> {
          // The writer's own gzip is tuned for speed on noise, and would miss these values'
          // repeats.
          GZIPOutputStream gzip = new GZIPOutputStream(out, 1 << 16);
          ImageWriter.write(gzip, ImageHeader.of(volume.grid()), role, "volume.nii", slices);
          gzip.finish();
        });
    return path;
  }
}
