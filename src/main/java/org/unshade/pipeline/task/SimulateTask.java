package org.unshade.pipeline.task;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.unshade.io.Location;
import org.unshade.io.image.ImageHeaders;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.Slices;
import org.unshade.io.store.Store;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.pipeline.scan.MemoryBudget;
import org.unshade.settings.Numbers;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.SimulationDesign.Session;
import org.unshade.volume.Volume;

/** Writes one phantom with its labels, its true bias field and, if asked, its brain mask. */
public record SimulateTask(Location output, boolean masked) implements Serializable {
  public static final String MANIFEST_HEADER =
      "id\timage\tmask\tlabels\ttrue_field\tsite\tcontrast\tsubject\tnoise\tfield_strength";

  /** Whole intensities, as scanners store them, and gains in these steps compress well. */
  private static final float GAIN_STEP = 0x1p-10f;

  /** The image, the labels and the field as floats, and the brain as bytes. */
  private static final long BYTES_PER_VOXEL = 13;

  public TaskEvent run(Store store, Session session) {
    try {
      return MemoryBudget.HEAP.holding(
          BYTES_PER_VOXEL * Phantom.grid(session.protocol()).count(),
          output.child(path("images", session)),
          () -> write(store, session));
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      return TaskEvent.failure(session.id(), ErrorMessages.describe(fault));
    }
  }

  private TaskEvent write(Store store, Session session) throws IOException {
    Phantom phantom = Phantom.of(session.seed(), session.protocol());
    save(store, path("images", session), ImageRole.CORRECTED, phantom.image(), 1, Float.MAX_VALUE);
    if (masked) {
      save(store, path("masks", session), ImageRole.MASK, phantom.labels(), 1, 1);
    }
    save(store, path("labels", session), ImageRole.MASK, phantom.labels(), 1, Float.MAX_VALUE);
    save(
        store,
        path("fields", session),
        ImageRole.FIELD,
        phantom.field(),
        GAIN_STEP,
        Float.MAX_VALUE);
    return TaskEvent.done(session.id(), List.of());
  }

  public String manifestLine(Session session) {
    Protocol protocol = session.protocol();
    return String.join(
        "\t",
        session.id(),
        path("images", session),
        masked ? path("masks", session) : "",
        path("labels", session),
        path("fields", session),
        session.site(),
        protocol.contrast().title(),
        session.subject(),
        Numbers.plain(protocol.noise()),
        Numbers.plain(protocol.fieldStrength()));
  }

  private static String path(String folder, Session session) {
    return folder + "/" + session.id() + ".nii.gz";
  }

  /** Writes values rounded to a step and held below a ceiling. */
  private void save(
      Store store, String path, ImageRole role, Volume volume, float step, float ceiling)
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
          ImageWriter.write(gzip, ImageHeaders.of(volume.grid()), role, "volume.nii", slices);
          gzip.finish();
        });
  }
}
