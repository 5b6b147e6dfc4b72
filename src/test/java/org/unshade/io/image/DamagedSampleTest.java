package org.unshade.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.unshade.io.Location;
import org.unshade.io.MemorySource;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.settings.InputException;
import org.unshade.volume.Grid;

/** A damaged file gives a sound image, which can be written again, or a refusal of one line. */
class DamagedSampleTest {
  private static final List<String> TEXTS =
      List.of(
          "itk.nrrd",
          "itk-series.nrrd",
          "teem-bzip2.nrrd",
          "teem-text.nrrd",
          "teem.nhdr",
          "teem-list-first.nrrd",
          "itk.mha",
          "itk.mhd",
          "itk-zlib.mhd",
          "itk-series.mha",
          "itk-channels.mha");
  private static final List<String> BINARIES =
      List.of(
          "nibabel-series.mgh",
          "nibabel.mgz",
          "minc1.mnc",
          "minc1-vector.mnc",
          "scipy-records.mnc",
          "float16.tif",
          "uint32.tif",
          "imagej.tif");
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "-1",
          "1",
          "2",
          "4",
          "99999",
          "4294967297",
          "999999999999999999",
          "1e308",
          "1e-320",
          "nan",
          "inf",
          "none",
          "list",
          "(",
          ")",
          "\"",
          "\n",
          " ",
          "\0",
          "LIST",
          "True",
          "text",
          "\nbyte skip: -1\n",
          "\nline skip: 9\n",
          "\nspacings: 1 nan 2\n",
          "\nHeaderSize = 700\n");
  private static final Pattern WORD = Pattern.compile("[\\w.+-]+");

  @Property(tries = 4000, seed = "1")
  void changedWords(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String name = pick(TEXTS, random);
    String text = new String(ImageFolder.sampleBytes(name), ISO_8859_1);
    for (int hits = 1 + random.nextInt(2); hits > 0; hits--) {
      MatchResult word = pick(WORD.matcher(text).results().toList(), random);
      text = text.substring(0, word.start()) + pick(WORDS, random) + text.substring(word.end());
    }
    check(name, text.getBytes(ISO_8859_1));
  }

  @Property(tries = 4000, seed = "1")
  void changedBytes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String name = pick(random.nextInt(3) == 0 ? TEXTS : BINARIES, random);
    check(name, DamagedFileTest.damaged(ImageFolder.sampleBytes(name), random));
  }

  @Property(tries = 1000, seed = "1")
  void changedBytesOfHdf5(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String name = random.nextBoolean() ? "minc2-chunked.mnc" : "minc2-sagittal.mnc";
    check(name, DamagedFileTest.damaged(ImageFolder.sampleBytes(name), random));
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static void check(String name, byte[] content) throws IOException {
    ImageFolder folder = new ImageFolder();
    folder.sample(name);
    Location file = folder.source.put(name, content);
    Image image;
    try {
      assertThat(Images.files(folder, file)).startsWith(file);
      image = Images.read(folder, file);
    } catch (InputException refusal) {
      assertThat(refusal.getMessage())
          .startsWith(MemorySource.ROOT.toString())
          .contains("; ")
          .hasLineCount(1);
      return;
    }
    Grid grid = image.header().grid();
    assertThat(grid.dx() * grid.dy() * grid.dz()).isPositive().isFinite();
    for (ImageRole role : List.of(ImageRole.CORRECTED, ImageRole.FIELD)) {
      Image copy = folder.copy("copy" + image.header().extension(role), image, role);
      assertThat(copy.header().grid().sameSize(grid)).isTrue();
      assertThat(copy.frames()).hasSize(ImageHeaders.forRole(image.header(), role).frames());
    }
  }
}
