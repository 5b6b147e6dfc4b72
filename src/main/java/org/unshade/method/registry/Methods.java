package org.unshade.method.registry;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.unshade.method.Method;
import org.unshade.method.auto.AutoMethod;
import org.unshade.method.csi.CsiMethod;
import org.unshade.method.elastic.ElasticMethod;
import org.unshade.method.n3.N3Method;
import org.unshade.method.n4.N4Method;
import org.unshade.method.none.NoCorrection;
import org.unshade.method.pabic.PabicMethod;
import org.unshade.method.sbc.SbcMethod;
import org.unshade.method.sparse.SparseMethod;
import org.unshade.method.sparse.SparsePolyMethod;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;

/** Every method, in the order in which the help lists them. */
public final class Methods {
  private static final List<Method> ALL =
      List.of(
          new AutoMethod(),
          new SparseMethod(),
          new SparsePolyMethod(),
          new SbcMethod(),
          new PabicMethod(),
          new ElasticMethod(),
          new CsiMethod(),
          new N3Method(),
          new N4Method(),
          new NoCorrection());

  private Methods() {}

  public static List<Method> all() {
    return ALL;
  }

  /** The settings of run.json, with each method's under the name that its flag has today. */
  public static Map<String, String> underCurrentNames(Map<String, String> stored) {
    Map<String, String> current = new TreeMap<>(stored);
    for (Method method : ALL) {
      for (Setting<?> setting : method.settings()) {
        String value = current.remove(method.name() + "." + setting.storedName());
        if (value != null) {
          current.put(method.name() + "." + setting.name(), value);
        }
      }
    }
    return current;
  }

  public static Method named(String name) {
    for (Method method : ALL) {
      if (method.name().equals(name)) {
        return method;
      }
    }
    List<String> names = ALL.stream().map(Method::name).toList();
    throw new InputException(
        "there is no method '" + name + "'", "choose one of " + String.join(", ", names));
  }
}
