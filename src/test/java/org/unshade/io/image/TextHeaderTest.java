package org.unshade.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.io.image.shared.Geometry;
import org.unshade.io.image.shared.Image;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.ImageRole;
import org.unshade.settings.InputException;
import org.unshade.volume.Grid;

/** NRRD and MetaImage headers, spelled out. The voxels "abcd" are the bytes 97 to 100. */
class TextHeaderTest {
  private static final String NRRD = "NRRD0004|type: uchar|dimension: 2|sizes: 2 2|";
  private static final String META = "NDims = 2|DimSize = 2 2|ElementType = MET_UCHAR|";

  private final ImageFolder folder = new ImageFolder();

  @ParameterizedTest
  @ValueSource(
      strings = {
        NRRD + "encoding: raw||abcd",
        NRRD + "Encoding: RAW\r|# a: b\r|key:=a: b\r|\r|abcd",
        NRRD + "encoding: raw|line skip: 2|byteskip: 3||one|two|xyzabcd",
        NRRD + "encoding: raw|byte skip: -1||anything abcd",
        NRRD + "encoding: text||97, 98.0|9.9e1\t+100",
        NRRD + "encoding: gz|line skip: 1|byte skip: 2|datafile: sub/line.gz",
        NRRD + "encoding: gzip|byte skip: -1|data file: /sub/tail.gz|",
        META + "ElementDataFile = LOCAL\r|abcd",
        META + "HeaderSize = -1|ElementDataFile = Local|anything abcd",
        META + "HeaderSize = 3|ElementDataFile = like gzip.raw",
        META + "BinaryData = False|ElementDataFile = LOCAL|97 98 99 100"
      })
  void findsTheVoxels(String text) throws IOException {
    byte[] gzip = Niftis.gzip("..abcd".getBytes(US_ASCII));
    folder.source.put("sub/tail.gz", gzip);
    folder.source.put(
        "sub/line.gz", ByteBuffer.allocate(gzip.length + 1).put((byte) '\n').put(gzip).array());
    folder.source.put("like gzip.raw", "\037\213\010abcd".getBytes(ISO_8859_1));
    assertThat(folder.readText("a.nhdr", text).frames().get(0).voxels())
        .containsExactly(97, 98, 99, 100);
  }

  @Test
  void readsBigEndianMetaImage() {
    String text =
        "NDims = 2|DimSize = 1 1|ElementType = MET_LONG|ElementByteOrderMSB = True|ElementDataFile = LOCAL|\0\0\1\2";
    assertThat(folder.readText("a.mha", text).frames().get(0).voxels()).containsExactly(258);
  }

  @Test
  void turnsEverySpaceAndUnitIntoMillimetresOfRas() {
    String slice =
        "space: LAS|space units: \"cm\" \"cm\" \"cm\"|space directions: (0, 1, 0) (0,0,2)|space origin: (1,2,3)|";
    ImageHeader header = folder.readText("a.nrrd", NRRD + slice + "encoding: raw||abcd").header();
    assertThat(header.affine().entries())
        .containsExactly(new double[] {0, 0, 1, -10, 10, 0, 0, 20, 0, 20, 0, 30}, within(0.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"b.nii", "b.nrrd", "b.mha"})
  void spacingsAloneGiveNoPlaceInAnyFormat(String name) throws IOException {
    Image image = folder.readText("a.nrrd", NRRD + "spacings: 0.5 2|encoding: raw||abcd");
    ImageHeader copy = folder.copy(name, image, ImageRole.CORRECTED).header();
    assertThat(copy.hasPlace()).isFalse();
    assertThat(copy.grid()).isEqualTo(new Grid(2, 2, 1, 0.5, 2, 1));
    assertThat(Geometry.of(copy).flat()).isTrue();
  }

  @Test
  void metaImageKeepsItsOwnKeysButNotItsOldRange() throws IOException {
    Image image =
        folder.readText(
            "a.mha", META + "Modality = MET_MOD_MR|ElementMax = 100|ElementDataFile = LOCAL|abcd");
    folder.copy("b.mhd", image, ImageRole.CORRECTED);
    assertThat(folder.text("b.mhd"))
        .contains("Modality = MET_MOD_MR\n")
        .doesNotContain("ElementMax")
        .endsWith("= b.raw\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        NRRD + "encoding: raw||abc; truncated",
        NRRD + "encoding: text||1 2 x 4; among its voxels",
        NRRD + "encoding: hex||61626364; unu save",
        NRRD + "encoding: bzip2||abcd; corrupt",
        NRRD + "encoding: raw|space orign: (0,0)||abcd; no field",
        NRRD + "encoding: raw|sizes: 4 1||abcd; twice",
        NRRD + "encoding: raw|byte skip: -2||abcd; byte skip",
        NRRD + "encoding: raw|data file: gone.raw; gone.raw, which does not exist",
        NRRD + "encoding: raw|data file: LIST|a.raw|b.raw; several data files",
        NRRD + "encoding: raw|data file: a%03d.raw 1 2 1; several data files",
        NRRD + "encoding: raw|kinds: complex domain||abcd; complex",
        NRRD + "encoding: raw|kinds: RGB-color domain||abcd; RGB",
        NRRD + "encoding: raw|kinds: list domain||abcd; axes in space",
        NRRD + "encoding: raw|space: RAS|space directions: (1,0,0) (2,0,0)||abcd; no grid",
        "NRRD0004|type: short|dimension: 2|sizes: 2 1|encoding: raw||abcd; lacks the field endian",
        "NRRD0004|type: uchar|dimension: 3|sizes: 9999 9999 9999|encoding: bzip2||; limit",
        "NRRD0004|type: uchar|dimension: 5|sizes: 1 1 1 1 1|encoding: raw||a; 5 dimensions",
        "NRRD0009|; version",
        META + "ElementNumberOfChannels = 3|ElementDataFile = LOCAL|abcdabcdabcd; RGB",
        META + "ElementSpacing = 1 0|ElementDataFile = LOCAL|abcd; no grid",
        META + "ElementToIntensityFunctionSlope = 2|ElementDataFile = LOCAL|abcd; apply",
        META + "HeaderSize = 5|ElementDataFile = LOCAL|abcd; HeaderSize",
        META + "Comment = no end; lacks the field ElementDataFile",
        "ObjectType = Tube|; give an image"
      })
  void refusesWhatItCannotReadRightly(String text, String cause) {
    assertThatThrownBy(() -> folder.readText("a.nhdr", text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.nhdr", cause);
  }

  @Test
  void refusesADataFileThatFingerprintsWouldMiss() {
    assertThatThrownBy(() -> folder.readText("a.nii", NRRD + "encoding: raw|data file: a.nii"))
        .hasMessageContaining("end its name in .nhdr");
  }
}
