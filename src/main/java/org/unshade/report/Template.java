package org.unshade.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unshade.io.Location;
import org.unshade.io.store.Store;

/** Fills the slots of a page with its styles, its scripts, its data and its previews. */
final class Template {
  private static final Pattern SLOT = Pattern.compile("<!-- insert (\\S+) -->");
  private static final Pattern PREVIEW = Pattern.compile("unshadePreview\\((\\{[^<]*\\})\\);\\s*");

  private Template() {}

  /**
   * Writes the page.
   *
   * @param scripts the name of the resource that lists the page's own scripts
   */
  static void write(OutputStream out, String scripts, Store.Content data, Store.Content previews)
      throws IOException {
    String page = resource("page.html").replace("<!-- insert scripts -->\n", resource(scripts));
    Matcher slot = SLOT.matcher(page);
    int written = 0;
    while (slot.find()) {
      print(out, page.substring(written, slot.start()));
      written = slot.end();
      String name = slot.group(1);
      switch (name) {
        case "data" -> {
          print(out, "<script type=\"application/json\" id=\"data\">");
          data.writeTo(out);
          print(out, "</script>");
        }
        case "previews" -> previews.writeTo(out);
        default -> {
          String tag = name.endsWith(".css") ? "style" : "script";
          print(out, "<" + tag + ">\n" + resource(name) + "</" + tag + ">");
        }
      }
    }
    print(out, page.substring(written));
  }

  /** Empty for a file that is missing or is no preview, which the page says when asked for it. */
  static String previewElement(Store store, Location folder, String id, String method)
      throws IOException {
    byte[] file = store.readIfAny(folder.child(Preview.fileName(id, method))).orElse(new byte[0]);
    Matcher preview = PREVIEW.matcher(new String(file, ISO_8859_1));
    return preview.matches()
        ? "<script type=\"application/json\" id=\"preview-"
            + Preview.key(id, method)
            + "\">"
            + preview.group(1)
            + "</script>\n"
        : "";
  }

  static void print(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Template.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
