package org.palpate.runtime.platform;

import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * Asks Declarative Services why a component is not running. Its classes live inside Felix, where
 * the host reaches them only by reflection.
 */
final class Components {
  private static final String RUNTIME =
      "org.osgi.service.component.runtime.ServiceComponentRuntime";

  private Components() {}

  /** Throws for the first of the bundle's components that failed, or that waits for a service. */
  static void check(BundleContext system, Bundle bundle)
      throws UnusableJarException, ReflectiveOperationException {
    ServiceReference<?> reference = system.getServiceReference(RUNTIME);
    if (reference == null || bundle.getHeaders().get("Service-Component") == null) {
      return;
    }
    Object runtime = system.getService(reference);
    Class<?> contract = reference.getBundle().loadClass(RUNTIME);
    Object descriptions =
        contract
            .getMethod("getComponentDescriptionDTOs", Bundle[].class)
            .invoke(runtime, (Object) new Bundle[] {bundle});
    for (Object description : (Collection<?>) descriptions) {
      String name = String.valueOf(field(description, "implementationClass"));
      Object configurations =
          contract
              .getMethod("getComponentConfigurationDTOs", description.getClass())
              .invoke(runtime, description);
      for (Object configuration : (Collection<?>) configurations) {
        if (field(configuration, "failure") instanceof String trace) {
          throw UnusableJarException.faulty(
              name + " failed to start: " + rootCause(trace) + lineIn(name, trace));
        }
        if (field(configuration, "unsatisfiedReferences") instanceof Object[] unmet
            && unmet.length > 0) {
          throw UnusableJarException.lacking(
              "%s waits for its service '%s', which no jar offers"
                  .formatted(name, field(unmet[0], "name")));
        }
      }
      try {
        bundle.loadClass(name);
      } catch (ClassNotFoundException | LinkageError e) {
        throw UnusableJarException.faulty(name + " failed to start: " + e);
      }
    }
  }

  private static @Nullable Object field(Object dto, String name)
      throws ReflectiveOperationException {
    return dto.getClass().getField(name).get(dto);
  }

  /** Where the component's own class stands in a printed stack trace. */
  private static String lineIn(String component, String trace) {
    Matcher frame =
        Pattern.compile("\\bat " + Pattern.quote(component) + "[.$][^(]*\\((\\S+:\\d+)\\)")
            .matcher(trace);
    return frame.find() ? ", at " + frame.group(1) : "";
  }

  private static String rootCause(String trace) {
    String marker = "\nCaused by: ";
    int last = trace.lastIndexOf(marker);
    return trace.substring(last < 0 ? 0 : last + marker.length()).lines().findFirst().orElse("");
  }
}
