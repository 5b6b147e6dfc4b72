package org.unshade.cli.ants;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.unshade.io.Location;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.ImageWriter.ImagePart;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.OutputType;
import org.unshade.io.image.shared.Slices;
import org.unshade.io.store.LocalStore;
import org.unshade.io.store.Store;
import org.unshade.settings.InputException;

/** Writes a call's images with the geometry of its scan. */
record AntsOutputs(AntsCall call, ImageHeader like, Consumer<String> warn) {
  /** Refuses names that cannot be written, so that no fit is made in vain. */
  AntsOutputs {
    ImageWriter.checkName(call.corrected(), like, ImageRole.CORRECTED);
    Location field = call.field();
    if (field != null) {
      ImageWriter.checkName(field, like, ImageRole.FIELD);
    }
  }

  /**
   * No file gets its name until all are whole, and the corrected image's get theirs last. So a
   * failure never replaces a scan that is corrected in place.
   */
  void write(float[] corrected, float[] gains) {
    List<ImagePart> parts = new ArrayList<>();
    Location field = call.field();
    if (field != null) {
      parts.addAll(parts(field, ImageRole.FIELD, gains));
    }
    parts.addAll(parts(call.corrected(), ImageRole.CORRECTED, corrected));
    storeTogether(parts);
  }

  /** The last file stays unnamed while those before it are stored. */
  private void storeTogether(List<ImagePart> parts) {
    if (parts.isEmpty()) {
      return;
    }
    ImagePart last = parts.get(parts.size() - 1);
    store(
        last.file(),
        out -> {
          long clipped = last.content().writeTo(out);
          out.flush();
          if (clipped > 0) {
            warn.accept(
                clipped
                    + " values lie beyond what "
                    + last.file().name()
                    + " can hold, and were clipped");
          }
          storeTogether(parts.subList(0, parts.size() - 1));
        });
  }

  private static void store(Location file, Store.Content content) {
    try {
      new LocalStore().write(file, content);
    } catch (IOException fault) {
      throw new InputException(
          "cannot write " + file + " (" + reason(fault) + ")",
          "choose a folder that you may write to and that has room");
    }
  }

  /** The file system's own message would name the partial file, which the user never sees. */
  private static String reason(IOException fault) {
    if (fault instanceof FileSystemException refusal) {
      String unstated =
          fault instanceof AccessDeniedException
              ? "permission denied"
              : "its folder takes no files";
      return Objects.requireNonNullElse(refusal.getReason(), unstated);
    }
    return String.valueOf(fault.getMessage());
  }

  private List<ImagePart> parts(Location file, ImageRole role, float[] voxels) {
    Slices slices =
        (frame, z, slice) -> System.arraycopy(voxels, z * slice.length, slice, 0, slice.length);
    return ImageWriter.parts(file, like, role, OutputType.DEFAULT, () -> slices);
  }
}
