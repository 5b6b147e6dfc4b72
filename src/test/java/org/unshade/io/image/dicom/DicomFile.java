package org.unshade.io.image.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes DICOM files of a made-up patient, in each of the standard's encodings. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is allocated whole.
public final class DicomFile {
  public enum Syntax {
    IMPLICIT("1.2.840.10008.1.2"),
    EXPLICIT("1.2.840.10008.1.2.1"),
    BIG_ENDIAN("1.2.840.10008.1.2.2"),
    DEFLATED("1.2.840.10008.1.2.1.99"),
    NO_PREAMBLE("");

    final String uid;

    Syntax(String uid) {
      this.uid = uid;
    }
  }

  private record Value(String representation, Object content) {}

  private static final Map<Attribute, String> REPRESENTATIONS =
      Map.of(
          Attribute.ROWS, "US",
          Attribute.COLUMNS, "US",
          Attribute.GE_COMPONENT, "US",
          Attribute.EFFECTIVE_ECHO_TIME, "FD",
          Attribute.IMAGE_TYPE, "CS",
          Attribute.CHARACTER_SET, "CS",
          Attribute.SOP_CLASS, "UI",
          Attribute.STUDY_UID, "UI",
          Attribute.SERIES_UID, "UI");

  private final Map<Integer, Value> elements = new TreeMap<>(Integer::compareUnsigned);

  /** An axial slice of 4 mm voxels. */
  public static DicomFile slice(int series, String description, int number) {
    return new DicomFile()
        .with(Attribute.IMAGE_TYPE, "ORIGINAL\\PRIMARY\\M\\ND")
        .with(Attribute.SOP_CLASS, "1.2.840.10008.5.1.4.1.1.4")
        .with(0x0008_0018, "UI", "1.2.3." + series + "." + number)
        .with(0x0008_0020, "DA", "20200102")
        .with(0x0008_0030, "TM", "080000")
        .with(Attribute.ACQUISITION_TIME, "080905.250000")
        .with(Attribute.MODALITY, "MR")
        .with(Attribute.INSTITUTION, "North Clinic")
        .with(Attribute.STATION, "MR1")
        .with(Attribute.SERIES_DESCRIPTION, description)
        .with(Attribute.PATIENT_NAME, "Quixley^Zenobia")
        .with(Attribute.PATIENT_ID, "MRN-774411")
        .with(Attribute.BIRTH_DATE, "19470325")
        .with(0x0018_0050, "DS", "4")
        .with(Attribute.REPETITION_TIME, "20")
        .with(Attribute.ECHO_TIME, "3")
        .with(Attribute.STUDY_UID, "1.2.3")
        .with(Attribute.SERIES_UID, "1.2.3." + series)
        .with(Attribute.SERIES_NUMBER, series)
        .with(Attribute.INSTANCE_NUMBER, number)
        .with(0x0020_0032, "DS", "0\\0\\" + 4 * number)
        .with(Attribute.ORIENTATION, "1\\0\\0\\0\\1\\0")
        .with(0x0028_0002, "US", 1)
        .with(Attribute.PHOTOMETRIC_INTERPRETATION, "MONOCHROME2")
        .with(0x0028_0030, "DS", "4\\4")
        .with(0x0028_0100, "US", 16)
        .with(0x0028_0101, "US", 16)
        .with(0x0028_0102, "US", 15)
        .with(0x0028_0103, "US", 1)
        .pixels(8, new short[64]);
  }

  public DicomFile with(Attribute attribute, Object value) {
    return with(attribute.tag, REPRESENTATIONS.getOrDefault(attribute, "LO"), value);
  }

  public DicomFile with(int tag, String representation, Object value) {
    elements.put(tag, new Value(representation, value));
    return this;
  }

  public DicomFile sequence(int tag, DicomFile... items) {
    return with(tag, "SQ", List.of(items));
  }

  public DicomFile pixels(int columns, short[] values) {
    return with(Attribute.COLUMNS, columns)
        .with(Attribute.ROWS, values.length / columns)
        .with(0x7FE0_0010, "OW", values);
  }

  public void write(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, bytes());
  }

  public byte[] bytes() {
    return bytes(Syntax.EXPLICIT, false);
  }

  /** Sequences and items either state their lengths, or end with delimiters. */
  public byte[] bytes(Syntax syntax, boolean delimited) {
    byte[] body = body(syntax, delimited);
    if (syntax == Syntax.NO_PREAMBLE) {
      return body;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(("\0".repeat(128) + "DICM").getBytes(ISO_8859_1));
    byte[] meta = new DicomFile().with(0x0002_0010, "UI", syntax.uid).body(Syntax.EXPLICIT, false);
    out.writeBytes(
        new DicomFile().with(0x0002_0000, "UL", meta.length).body(Syntax.EXPLICIT, false));
    out.writeBytes(meta);
    try (var rest =
        syntax == Syntax.DEFLATED ? new DeflaterOutputStream(out, new Deflater(6, true)) : out) {
      rest.write(body);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toByteArray();
  }

  private byte[] body(Syntax syntax, boolean delimited) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    elements.forEach(
        (tag, value) -> {
          byte[] content = content(value, syntax, delimited);
          boolean open = delimited && value.representation.equals("SQ");
          out.writeBytes(start(tag, value.representation, open ? -1 : content.length, syntax));
          out.writeBytes(content);
          out.writeBytes(open ? start(0xFFFE_E0DD, "", 0, syntax) : new byte[0]);
        });
    return out.toByteArray();
  }

  private static byte[] start(int tag, String representation, int length, Syntax syntax) {
    boolean implicit =
        syntax == Syntax.IMPLICIT || syntax == Syntax.NO_PREAMBLE || representation.isEmpty();
    boolean wide = !implicit && List.of("SQ", "OW").contains(representation);
    ByteBuffer start =
        buffer(wide ? 12 : 8, syntax).putShort((short) (tag >>> 16)).putShort((short) tag);
    if (implicit) {
      return start.putInt(length).array();
    }
    start.put(representation.getBytes(ISO_8859_1));
    return (wide ? start.putInt(8, length) : start.putShort((short) length)).array();
  }

  private static byte[] content(Value value, Syntax syntax, boolean delimited) {
    if (value.content instanceof List<?> items) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      for (Object item : items) {
        byte[] body = ((DicomFile) item).body(syntax, delimited);
        out.writeBytes(start(0xFFFE_E000, "", delimited ? -1 : body.length, syntax));
        out.writeBytes(body);
        out.writeBytes(delimited ? start(0xFFFE_E00D, "", 0, syntax) : new byte[0]);
      }
      return out.toByteArray();
    }
    if (value.content instanceof short[] pixels) {
      ByteBuffer bytes = buffer(2 * pixels.length, syntax);
      bytes.asShortBuffer().put(pixels);
      return bytes.array();
    }
    String text = value.content.toString();
    return switch (value.representation) {
      case "US" -> buffer(2, syntax).putShort(Short.parseShort(text)).array();
      case "UL" -> buffer(4, syntax).putInt(Integer.parseInt(text)).array();
      case "FD" -> buffer(8, syntax).putDouble(Double.parseDouble(text)).array();
      default ->
          (text + (value.representation.equals("UI") ? "\0" : " ").repeat(text.length() % 2))
              .getBytes(ISO_8859_1);
    };
  }

  private static ByteBuffer buffer(int size, Syntax syntax) {
    return ByteBuffer.allocate(size)
        .order(syntax == Syntax.BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }
}
