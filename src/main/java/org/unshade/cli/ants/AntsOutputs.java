package org.unshade.cli.ants;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Objects;
import java.util.function.Consumer;
import org.unshade.io.Location;
import org.unshade.io.image.ImageHeader;
import org.unshade.io.image.ImageRole;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.store.LocalStore;
import org.unshade.io.store.Store;
import org.unshade.settings.InputException;

/** Writes a call's images with the geometry of its scan. */
record AntsOutputs(ImageHeader like, Consumer<String> warn) {

  /**
   * Neither file gets its name until both are whole, and the corrected one gets it last. So a
   * failure never replaces a scan that is corrected in place.
   */
  void write(AntsCall call, float[] corrected, float[] gains) {
    Location field = call.field();
    store(
        call.corrected(),
        out -> {
          encode(out, call.corrected(), ImageRole.CORRECTED, corrected);
          out.flush();
          if (field != null) {
            store(field, second -> encode(second, field, ImageRole.FIELD, gains));
          }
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

  private void encode(OutputStream out, Location file, ImageRole role, float[] voxels)
      throws IOException {
    long clipped =
        ImageWriter.write(
            out,
            like,
            role,
            file.name(),
            (frame, z, slice) ->
                System.arraycopy(voxels, z * slice.length, slice, 0, slice.length));
    if (clipped > 0) {
      warn.accept(
          clipped + " values lie beyond what " + file.name() + " can hold, and were clipped");
    }
  }
}
