package org.unshade.io.image.dicom;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.settings.InputException;

/**
 * A source of one file: the NIfTI image of a series, under the name of the series' first file. The
 * image is an open file without a name, so that not even a killed task leaves it on the disk. It
 * serves one reader at a time.
 */
public final class ConvertedSeries implements Source, Closeable {
  private final Location name;
  private final FileChannel image;
  private final Map<String, byte[]> sidecars;
  private final List<String> warnings;

  ConvertedSeries(Location name, Path written, Map<String, byte[]> sidecars, List<String> warnings)
      throws IOException {
    this.name = name;
    this.sidecars = sidecars;
    this.warnings = warnings;
    // On NFS, a folder cannot be removed while a file that was in it is open.
    Path moved = Files.createTempFile("unshade-dicom", ".nii");
    Files.move(written, moved, StandardCopyOption.REPLACE_EXISTING);
    image = FileChannel.open(moved, StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Every fault is an {@link InputException} that names the series. */
  public static ConvertedSeries of(Source source, DicomSeries series, Dcm2niix converter) {
    if (series.fault() != null) {
      throw new InputException(series.fault());
    }
    try (Conversion conversion = new Conversion(series)) {
      return conversion.run(source, converter);
    } catch (InputException fault) {
      throw new InputException(series.inWords(), fault);
    } catch (IOException fault) {
      throw new InputException(
          series.inWords() + " could not be converted: " + fault,
          "check the storage and the room in " + System.getProperty("java.io.tmpdir"));
    }
  }

  /** The files that dcm2niix wrote beside the image, by their endings. */
  public Map<String, byte[]> sidecars() {
    return sidecars;
  }

  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Optional<Entry> find(Location location) throws IOException {
    return location.equals(name)
        ? Optional.of(new Entry(name, name, Kind.FILE, image.size()))
        : Optional.empty();
  }

  @Override
  public List<Entry> list(Location folder) {
    return List.of();
  }

  @Override
  public InputStream open(Location file) throws IOException {
    return CloseShieldInputStream.wrap(Channels.newInputStream(image.position(0)));
  }

  @Override
  public void close() throws IOException {
    image.close();
  }
}
