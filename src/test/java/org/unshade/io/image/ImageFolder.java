package org.unshade.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.unshade.io.Location;
import org.unshade.io.MemorySource;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.io.image.shared.OutputType;
import org.unshade.io.image.shared.Slices;
import org.unshade.io.store.Store;

/**
 * A store in memory, with the sample files at hand. ITK 5.2, Teem, nibabel, minc-tools, SciPy and
 * tifffile wrote those. Unless a test says otherwise they hold 5 x 4 x 3 voxels of the value x + 10
 * y + 100 z + 1000 t, placed by {@link #AFFINE}.
 */
final class ImageFolder implements Store {
  static final double[] AFFINE = {1.2, 2.4, 0, 10, 0.96, -1.08, -3.2, -20, 1.28, -1.44, 2.4, 30};

  private static final Map<String, String> DATA_FILES =
      Map.of("itk.mhd", "itk.raw", "itk-zlib.mhd", "itk-zlib.zraw", "teem.nhdr", "teem.raw.gz");

  final MemorySource source = new MemorySource();

  /** The names that were written, in order. */
  final List<String> written = new ArrayList<>();

  static Location at(String name) {
    return MemorySource.ROOT.child(name);
  }

  static byte[] sampleBytes(String name) throws IOException {
    try (InputStream in = ImageFolder.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  /** Puts a sample file here, with its data file if it has one. */
  Location sample(String name) throws IOException {
    if (DATA_FILES.containsKey(name)) {
      sample(DATA_FILES.get(name));
    }
    return source.put(name, sampleBytes(name));
  }

  Image readSample(String name) throws IOException {
    return Images.read(this, sample(name));
  }

  /** Reads a file whose bytes are the text's characters, with "|" for the end of a line. */
  Image readText(String name, String text) {
    return Images.read(this, source.put(name, text.replace('|', '\n').getBytes(ISO_8859_1)));
  }

  Image image(String name) {
    return Images.read(this, at(name));
  }

  byte[] bytes(String name) throws IOException {
    return readIfAny(at(name)).orElseThrow();
  }

  String text(String name) throws IOException {
    return new String(bytes(name), ISO_8859_1);
  }

  /** Writes an image's own voxels, and returns the count of those clipped. */
  long save(String name, Image image, ImageRole role, OutputType type) throws IOException {
    Slices slices =
        (frame, z, slice) ->
            System.arraycopy(
                image.frames().get(frame).voxels(), z * slice.length, slice, 0, slice.length);
    return ImageWriter.write(this, at(name), image.header(), role, type, () -> slices);
  }

  Image copy(String name, Image image, ImageRole role) throws IOException {
    save(name, image, role, OutputType.DEFAULT);
    return image(name);
  }

  @Override
  public void write(Location file, Content content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.writeTo(out);
    source.put(file.path(), out.toByteArray());
    written.add(file.name());
  }

  @Override
  public void delete(Location location) {
    throw new UnsupportedOperationException("writing an image deletes nothing");
  }

  @Override
  public Optional<Entry> find(Location location) {
    return source.find(location);
  }

  @Override
  public List<Entry> list(Location folder) {
    return source.list(folder);
  }

  @Override
  public InputStream open(Location file) throws IOException {
    return source.open(file);
  }
}
