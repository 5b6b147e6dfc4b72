package org.unshade.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import org.unshade.settings.InputException;

/**
 * A text file as an editor or a spreadsheet saved it.
 *
 * @param content with no byte-order mark, and a line feed for every kind of line end
 * @param guessed whether it was not Unicode, and so was taken for Windows-1252
 */
public record Text(String content, boolean guessed) {
  private static final int LIMIT_BYTES = 256 << 20;

  public static Text read(InputStream in, String name) throws IOException {
    return of(bytes(in, name), name);
  }

  /** In an encoding that is known; empty where the bytes are not in it. */
  public static Optional<Text> in(Charset encoding, byte[] bytes, String name) {
    try {
      return Optional.of(
          tidied(encoding.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), false, name));
    } catch (CharacterCodingException other) {
      return Optional.empty();
    }
  }

  static byte[] bytes(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(LIMIT_BYTES + 1);
    if (bytes.length > LIMIT_BYTES) {
      throw new InputException(
          name + " is over the limit of " + (LIMIT_BYTES >> 20) + " MB for text", "split it");
    }
    return bytes;
  }

  public static Text of(byte[] bytes, String name) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("504b0304") || start.equals("d0cf11e0")) {
      throw new InputException(name + " is a workbook or an archive", "save it as CSV or text");
    }
    try {
      String content = unicode(start).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return tidied(content, false, name);
    } catch (CharacterCodingException notUnicode) {
      return tidied(withWindowsLetters(bytes), true, name);
    }
  }

  /** Strips white space, and the no-break and zero-width spaces that come with pasted text. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200b';
  }

  /** By the byte-order mark, or else by the zero bytes that the first letter has in UTF-16. */
  private static Charset unicode(String hex) {
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (hex.startsWith("feff") || hex.startsWith("00")) {
      return StandardCharsets.UTF_16BE;
    }
    boolean little = hex.startsWith("fffe") || hex.startsWith("00", 2);
    return little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }

  /** Keeps whatever is valid UTF-8, since a file may have been edited in both encodings. */
  private static String withWindowsLetters(byte[] bytes) {
    Charset windows = Charset.forName("windows-1252");
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, windows));
    }
    return out.flip().toString();
  }

  private static Text tidied(String decoded, boolean guessed, String name) {
    if (decoded.indexOf('\0') >= 0) {
      throw new InputException(name + " is not a text file", "save it as text in UTF-8");
    }
    String content = decoded.replace("\ufeff", "").replace("\r\n", "\n").replace('\r', '\n');
    boolean dosEnd = content.endsWith("\032");
    return new Text(dosEnd ? content.substring(0, content.length() - 1) : content, guessed);
  }
}
