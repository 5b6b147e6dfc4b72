package org.unshade.experiment;

import org.unshade.method.Correction;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.method.registry.Methods;
import org.unshade.settings.Settings;

/**
 * A method with its settings, under the label that the page gives it.
 *
 * @param labelled whether it is given the phantom's true labels
 */
record Contender(String label, Method method, Settings settings, boolean labelled) {

  static Contender of(String method) {
    return new Contender(method, Methods.named(method), Settings.DEFAULTS, false);
  }

  Contender called(String label) {
    return new Contender(label, method, settings, labelled);
  }

  Contender withLabels() {
    return new Contender(label, method, settings, true);
  }

  /** Refuses a setting that the method lacks, since the defaults would run under a false label. */
  Contender with(String name, Object value) {
    if (method.settings().stream().noneMatch(setting -> setting.name().equals(name))) {
      throw new IllegalArgumentException(method.name() + " has no setting " + name);
    }
    return new Contender(label, method, settings.with(name, value.toString()), labelled);
  }

  Correction correct(Scan scan) {
    method.resolve(settings);
    return Correction.of(method, scan, settings);
  }
}
