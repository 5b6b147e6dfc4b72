package org.unshade.pipeline.request;

import java.io.Serializable;
import org.unshade.method.Method;
import org.unshade.method.registry.Methods;
import org.unshade.settings.Settings;

/** A method, by name so that it can travel to executors, and the settings given for it. */
public record MethodChoice(String name, Settings settings) implements Serializable {
  public Method method() {
    return Methods.named(name);
  }
}
