package org.unshade.io.image.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.unshade.io.image.dicom.ElementStream.Element;

/** Reads the {@link Attribute}s of a DICOM file, and stops before its pixels. */
public final class DicomReader {
  /** The bytes before the first element of a file in the standard's format. */
  public static final int PREAMBLE = 132;

  /** Old files lack the preamble, and start with one of the first elements of group 2 or 8. */
  public static final String MARK =
      ".{128}DICM|[\\x02\\x08]\\x00(\\x00\\x00(UL\\x04\\x00|\\x04\\x00{3})|[\\x05\\x08]\\x00(CS.\\x00|.\\x00{3})[A-Z\\\\])";

  private static final Pattern START = Pattern.compile(MARK, Pattern.DOTALL);

  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

  private static final String BIG_ENDIAN = "1.2.840.10008.1.2.2";
  private static final String DEFLATED = "1.2.840.10008.1.2.1.99";
  private static final Set<String> MR_IMAGES =
      Set.of("1.2.840.10008.5.1.4.1.1.4", "1.2.840.10008.5.1.4.1.1.4.1");

  private static final int ITEM = 0xFFFE_E000;
  private static final int ITEM_END = 0xFFFE_E00D;
  private static final int SEQUENCE_END = 0xFFFE_E0DD;
  private static final int PIXEL_GROUP = 0x7FE0;
  private static final int PER_FRAME_GROUPS = 0x5200_9230;

  /**
   * The sequences that describe an enhanced file's frames: the shared functional groups, and the
   * groups for timing, echo, frame type and orientation. Others describe other images.
   */
  private static final Set<Integer> OF_FRAMES =
      Set.of(0x5200_9229, 0x0018_9112, 0x0018_9114, 0x0018_9226, 0x0020_9116);

  /** Far beyond any real file, so that a damaged one exhausts neither stack nor heap. */
  private static final int DEEPEST = 32;

  private static final int LONGEST_VALUE = 4096;

  private final ElementStream elements;
  private final Map<Attribute, String> ofFile;
  private final Set<Map<Attribute, String>> ofFrames = new LinkedHashSet<>();

  private DicomReader(ElementStream elements, Map<Attribute, String> ofFile) {
    this.elements = elements;
    this.ofFile = ofFile;
  }

  /**
   * A header for each distinct kind of frame in a file, and none where it is not DICOM.
   *
   * @throws EOFException where the header is cut short or malformed
   */
  public static List<DicomHeader> read(InputStream file) throws IOException {
    InputStream in = new BufferedInputStream(file);
    ElementStream start = new ElementStream(in, ByteOrder.LITTLE_ENDIAN);
    String mark = new String(start.peek(PREAMBLE), ISO_8859_1);
    if (!START.matcher(mark).lookingAt()) {
      return List.of();
    }
    start.skip(mark.startsWith("DICM", PREAMBLE - 4) ? PREAMBLE : 0);
    DicomReader meta = new DicomReader(start, new EnumMap<>(Attribute.class));
    while (new String(start.peek(2), ISO_8859_1).equals("\2\0")) {
      meta.take(start.next(start.seemsExplicit()), true, meta.ofFile, 0);
    }
    String syntax = meta.ofFile.getOrDefault(Attribute.TRANSFER_SYNTAX, "");
    if (!syntax.equals(DEFLATED)) {
      ByteOrder order = syntax.equals(BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      return new DicomReader(new ElementStream(in, order), meta.ofFile).headers();
    }
    Inflater inflater = new Inflater(true);
    try {
      InputStream inflated = new BufferedInputStream(new InflaterInputStream(in, inflater));
      return new DicomReader(new ElementStream(inflated, ByteOrder.LITTLE_ENDIAN), meta.ofFile)
          .headers();
    } finally {
      inflater.end();
    }
  }

  private List<DicomHeader> headers() throws IOException {
    boolean explicit = elements.seemsExplicit();
    boolean pixels = false;
    while (!pixels && elements.peek(1).length > 0) {
      Element element = elements.next(explicit);
      pixels = element.tag() >>> 16 == PIXEL_GROUP;
      if (!pixels) {
        take(element, explicit, ofFile, 0);
      }
    }
    DicomHeader whole = new DicomHeader(ofFile);
    if (!pixels && (whole.sopClass().isEmpty() || MR_IMAGES.contains(whole.sopClass()))) {
      throw new EOFException();
    }
    return ofFrames.isEmpty() ? List.of(whole) : ofFrames.stream().map(this::frame).toList();
  }

  private DicomHeader frame(Map<Attribute, String> own) {
    Map<Attribute, String> all = new EnumMap<>(ofFile);
    all.putAll(own);
    return new DicomHeader(all);
  }

  /** Reads or passes over an element's value. What matters goes into the map, if there is one. */
  private void take(
      Element element, boolean explicit, @Nullable Map<Attribute, String> into, int depth)
      throws IOException {
    Attribute attribute = Attribute.of(element.tag());
    boolean perFrame = into != null && element.tag() == PER_FRAME_GROUPS;
    boolean wanted = perFrame || (into != null && OF_FRAMES.contains(element.tag()));
    if (wanted || element.length() == ElementStream.UNDEFINED_LENGTH) {
      items(element, explicit && !element.unknown(), wanted ? into : null, perFrame, depth + 1);
    } else if (into != null && attribute != null && element.length() <= LONGEST_VALUE) {
      into.put(attribute, decode(attribute, elements.read((int) element.length())));
    } else {
      elements.skip(element.length());
    }
  }

  private void items(
      Element sequence,
      boolean explicit,
      @Nullable Map<Attribute, String> into,
      boolean perFrame,
      int depth)
      throws IOException {
    for (long end = end(sequence); elements.position() < end; ) {
      Element item = elements.next(explicit);
      if (item.tag() == SEQUENCE_END) {
        return;
      }
      if (item.tag() != ITEM || depth > DEEPEST) {
        throw new EOFException();
      }
      if (perFrame) {
        Map<Attribute, String> frame = new EnumMap<>(Attribute.class);
        item(item, explicit, frame, depth);
        ofFrames.add(frame);
      } else if (into == null && item.length() != ElementStream.UNDEFINED_LENGTH) {
        elements.skip(item.length());
      } else {
        item(item, explicit, into, depth);
      }
    }
  }

  private void item(
      Element item, boolean explicit, @Nullable Map<Attribute, String> into, int depth)
      throws IOException {
    for (long end = end(item); elements.position() < end; ) {
      Element element = elements.next(explicit);
      if (element.tag() == ITEM_END) {
        return;
      }
      take(element, explicit, into, depth);
    }
  }

  private long end(Element element) {
    return element.length() == ElementStream.UNDEFINED_LENGTH
        ? Long.MAX_VALUE
        : elements.position() + element.length();
  }

  private String decode(Attribute attribute, ByteBuffer value) {
    return switch (attribute.coding) {
      case SHORT ->
          value.limit() < 2 ? "" : Integer.toString(Short.toUnsignedInt(value.getShort()));
      case DOUBLE -> value.limit() < 8 ? "" : Double.toString(value.getDouble());
      case TEXT -> CONTROL.matcher(charset().decode(value)).replaceAll(" ").strip();
    };
  }

  private Charset charset() {
    return CharacterSets.named(ofFile.getOrDefault(Attribute.CHARACTER_SET, ""));
  }
}
