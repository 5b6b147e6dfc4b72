package org.unshade.method.auto;

import org.unshade.base.Settings;

final class K {
  static Settings s = Settings.DEFAULTS;

  private K() {}

  static double d(String name, double fallback) {
    String v = s.given().get(name);
    return v == null ? fallback : Double.parseDouble(v);
  }
}
