package org.unshade.cohort.job;

import java.io.IOException;
import java.util.List;
import org.unshade.base.InputException;
import org.unshade.cohort.request.Options;
import org.unshade.cohort.scan.Faults;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.store.Layout;
import org.unshade.cohort.store.Store;
import org.unshade.cohort.table.VolumeReader;
import org.unshade.cohort.table.VolumeTable;
import org.unshade.format.Location;
import org.unshade.format.Source;
import org.unshade.format.image.ImageWriter;
import org.unshade.format.image.Role;

/** Turns the table of volumes back into the images that correct would have written. */
final class ExportJob {
  private ExportJob() {}

  static Result run(Job job) throws IOException {
    Location table =
        job.workingFolder().resolve(job.request().inputs().get(0)).child(Layout.VOLUMES);
    List<Location> files =
        job.store().listIfAny(table).stream()
            .map(Source.Entry::location)
            .filter(file -> file.name().matches("[^._].*\\.parquet"))
            .toList();
    if (files.isEmpty()) {
      throw new InputException(
          table + " holds no volumes", "give the output of correct --format parquet or both");
    }
    Location folder = job.output();
    boolean overwrite = job.request().is(Options.OVERWRITE);
    Tally tally = new Tally(job.progress(), "exporting", files.size());
    job.platform()
        .cluster()
        .forEach(files, (store, file) -> export(store, file, folder, overwrite), tally);
    int failed = tally.errors().size();
    job.progress()
        .say(
            "Exported "
                + (files.size() - failed)
                + " of "
                + Job.volumes(files.size())
                + ": "
                + folder);
    return Result.of(failed);
  }

  private static Outcome.News export(
      Store store, Location file, Location folder, boolean overwrite) {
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
        return new Outcome.News(
            id, "", List.of(image + " exists and was kept; --overwrite replaces it"), true);
      }
      store.write(
          image,
          out -> ImageWriter.write(out, volume.header(), Role.CORRECTED, image.name(), reader));
      return new Outcome.News(id, "", List.of(), false);
    } catch (IOException | RuntimeException fault) {
      return new Outcome.News(id, Faults.describe(fault), List.of(), false);
    }
  }
}
