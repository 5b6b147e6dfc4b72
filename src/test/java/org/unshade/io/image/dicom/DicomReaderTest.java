package org.unshade.io.image.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.unshade.io.image.dicom.DicomFile.Syntax;

class DicomReaderTest {
  private static List<DicomHeader> read(byte[] file) throws IOException {
    return DicomReader.read(new ByteArrayInputStream(file));
  }

  private static DicomFile frame(double echoTime) {
    return new DicomFile()
        .sequence(0x0018_9114, new DicomFile().with(Attribute.EFFECTIVE_ECHO_TIME, echoTime));
  }

  /** With another series and an icon, whose attributes are not its own. */
  private static DicomFile enhanced() {
    return DicomFile.slice(7, "gre", 1)
        .sequence(0x0040_0275, new DicomFile().with(Attribute.SERIES_UID, "9.9"))
        .sequence(0x0088_0200, new DicomFile().pixels(2, new short[4]))
        .sequence(0x5200_9230, frame(2.5), frame(5), frame(2.5));
  }

  @Property
  void readsEveryEncodingAlike(@ForAll Syntax syntax, @ForAll boolean delimited)
      throws IOException {
    List<DicomHeader> frames = read(enhanced().bytes(syntax, delimited));

    assertThat(frames).extracting(DicomHeader::echoTime).containsExactly(2.5, 5.0);
    assertThat(frames.get(1).text(Attribute.SERIES_UID)).isEqualTo("1.2.3.7");
    assertThat(frames.get(1).number(Attribute.ROWS)).isEqualTo(8);
    assertThat(frames.get(1).imageType()).containsExactly("ORIGINAL", "PRIMARY", "M", "ND");
  }

  @Test
  void decodesTextInTheFilesCharacterSet() throws IOException {
    DicomFile latin = DicomFile.slice(1, "", 1).with(Attribute.INSTITUTION, "Hôpital");
    DicomFile unicode =
        DicomFile.slice(1, "", 1)
            .with(Attribute.CHARACTER_SET, "ISO_IR 192")
            .with(Attribute.INSTITUTION, new String("Łódź".getBytes(UTF_8), ISO_8859_1));

    assertThat(read(latin.bytes()).get(0).text(Attribute.INSTITUTION)).isEqualTo("Hôpital");
    assertThat(read(unicode.bytes()).get(0).text(Attribute.INSTITUTION)).isEqualTo("Łódź");
  }

  @Test
  void findsNoImageInOtherFiles() throws IOException {
    assertThat(read(new byte[0])).isEmpty();
    assertThat(read("notes on a scan ".repeat(20).getBytes(UTF_8))).isEmpty();
  }

  @Test
  void refusesAHeaderThatIsCutAnywhere() {
    byte[] whole = DicomFile.slice(1, "t1", 1).bytes();
    int pixelBytes = 128;
    for (int length = DicomReader.PREAMBLE; length < whole.length - pixelBytes; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut)).as("%d bytes", length).isInstanceOf(EOFException.class);
    }
  }

  @Property(tries = 500, seed = "1")
  void damageGivesHeadersOrAnIoFault(@ForAll long seed, @ForAll Syntax syntax) {
    Random random = new Random(seed);
    byte[] file = enhanced().bytes(syntax, random.nextBoolean());
    for (int i = 0; i < 4; i++) {
      file[random.nextInt(file.length)] = (byte) random.nextInt();
    }
    Throwable fault = catchThrowable(() -> read(file));
    assertThat(fault == null || fault instanceof IOException).as("%s", fault).isTrue();
  }
}
