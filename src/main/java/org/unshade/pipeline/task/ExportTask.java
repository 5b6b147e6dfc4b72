package org.unshade.pipeline.task;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.OutputType;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.results.table.VolumeReader;
import org.unshade.results.table.VolumeTable;
import org.unshade.settings.InputException;

/** Turns one file of the table of volumes back into the image that correct would have written. */
public record ExportTask(Location folder, boolean overwrite) implements Serializable {
  /** The table's files in an output folder; refuses a folder that has none. */
  public static List<Location> volumes(Store store, Location output) throws IOException {
    Location table = output.child(OutputLayout.VOLUMES);
    List<Location> files =
        store.listIfAny(table).stream()
            .map(Source.Entry::location)
            .filter(file -> file.name().matches("[^._].*\\.parquet"))
            .toList();
    if (files.isEmpty()) {
      throw new InputException(
          table + " holds no volumes", "give the output of correct --format parquet or both");
    }
    return files;
  }

  public TaskEvent run(Store store, Location file) {
    String id = file.name();
    try (VolumeReader reader = VolumeReader.open(store, store.find(file).orElseThrow())) {
      VolumeTable volume = reader.volume();
      id = volume.id();
      Location image = folder.child(volume.file());
      if (!image.isWithin(folder)) {
        throw new InputException(
            file + " names a file outside the folder", "run correct again to make it anew");
      }
      if (!overwrite && store.find(image).isPresent()) {
        return new TaskEvent(
            id, "", List.of(image + " exists and was kept; --overwrite replaces it"), true);
      }
      ImageWriter.write(
          store, image, volume.header(), ImageRole.CORRECTED, OutputType.DEFAULT, () -> reader);
      return TaskEvent.done(id, List.of());
    } catch (IOException | RuntimeException fault) {
      return TaskEvent.failure(id, ErrorMessages.describe(fault));
    } catch (LinkageError snappy) {
      return TaskEvent.failure(
          id,
          file
              + " needs Snappy's native library, which cannot be loaded; set the Java property org.xerial.snappy.tempdir to a folder that is not mounted noexec");
    }
  }
}
