package org.unshade.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Facts that the build records. */
public final class Product {
  private Product() {}

  public static String version() {
    try (InputStream in = Product.class.getResourceAsStream("/org/unshade/version.properties")) {
      Properties facts = new Properties();
      facts.load(in);
      return facts.getProperty("version", "unknown");
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
