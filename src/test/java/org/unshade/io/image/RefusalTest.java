package org.unshade.io.image;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.io.Location;
import org.unshade.io.MemorySource;
import org.unshade.io.store.LocalStore;
import org.unshade.settings.InputException;

class RefusalTest {
  private final MemorySource source = new MemorySource();

  private void assertRefused(String name, byte[] content, String cause) {
    assertThatThrownBy(() -> Images.read(source, source.put(name, content)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, cause);
  }

  @ParameterizedTest
  @CsvSource({
    "a.nii.gz,version https://git-lfs.github.com/spec/v1,git-lfs",
    "a.nii,/annex/objects/MD5E,datalad get",
    "a.dcm,x,dcm2niix",
    "a.mif.gz,x,mrconvert",
    "a.nii,mrtrix image,mrconvert",
    "a+orig.HEAD,x,3dAFNItoNIFTI",
    "a+tlrc.BRIK,NRRD,3dAFNItoNIFTI",
    "a.PAR,x,dcm2niix",
    "a.mnc,x,not a NIfTI",
    "a.nii,'',empty",
    "a.nii,<html>,not a NIfTI",
    "a.hdr,x,a.img does not exist"
  })
  void namesWhatAFileIs(String name, String content, String cause) {
    assertRefused(name, content.getBytes(US_ASCII), cause);
  }

  @Test
  void knowsDicomWithoutAnExtension() {
    assertRefused("IM0001", (" ".repeat(128) + "DICM").getBytes(US_ASCII), "dcm2niix");
    assertRefused("old", "\10\0\5\0\12\0\0\0ISO_IR 100".getBytes(US_ASCII), "dcm2niix");
  }

  @Test
  void knowsForeignFilesByName() {
    assertThat(Images.foreignCure("a.MIH")).hasValue("convert it to NIfTI with mrconvert");
    assertThat(Images.foreignCure("a.mgz")).isEmpty();
    assertThat(Images.stem("anat+orig.BRIK.gz")).isEqualTo("anat");
    assertThat(
            Stream.of("a+orig.HEAD", "a+orig.BRIK.gz", "a.PAR", "a.REC", "a.img")
                .filter(Images::isSecondFile))
        .containsExactly("a+orig.BRIK.gz", "a.REC");
  }

  @ParameterizedTest
  @CsvSource({"32,complex", "1792,complex", "128,RGB", "2304,RGB", "1536,128-bit", "3,damaged"})
  void namesVoxelsThatAreNotRealScalars(short datatype, String cause) {
    assertRefused("a.nii", Niftis.bytes(Niftis.counting(2, 2).putShort(70, datatype)), cause);
  }

  @ParameterizedTest
  @CsvSource({"32000,limit", "500,truncated", "0,damaged", "-5,damaged"})
  void checksClaimedSizesFromTheHeaderAlone(short size, String cause) throws IOException {
    ByteBuffer file =
        Niftis.counting(2, 2, 2).putShort(42, size).putShort(44, size).putShort(46, size);
    for (byte[] content : List.of(Niftis.bytes(file), Niftis.gzip(Niftis.bytes(file)))) {
      assertThatThrownBy(() -> Images.readHeader(source, source.put("a.nii", content)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(cause);
    }
  }

  @Test
  void noticesACutOrCorruptGzip() throws IOException {
    byte[] file = Niftis.gzip(Niftis.bytes(Niftis.counting(16, 16)));
    assertRefused("a.nii.gz", Arrays.copyOf(file, file.length - 50), "truncated");
    assertRefused("a.nii.gz", Arrays.copyOf(file, file.length - 2), "truncated");
    file[file.length - 6] ^= 1;
    assertRefused("a.nii.gz", file, "corrupt");
  }

  @Test
  void namesMissingFilesAndDanglingLinks(@TempDir Path folder) throws IOException {
    Path link = folder.resolve("a.nii.gz");
    assertThatThrownBy(() -> Images.read(new LocalStore(), Location.local(link)))
        .hasMessageContaining("does not exist");
    Files.createSymbolicLink(link, folder.resolve(".git/annex/objects/x"));
    assertThatThrownBy(() -> Images.read(new LocalStore(), Location.local(link)))
        .hasMessageContainingAll("dangling", "datalad get");
  }
}
