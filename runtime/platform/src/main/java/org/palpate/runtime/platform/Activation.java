package org.palpate.runtime.platform;

import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;
import org.palpate.api.Extension;
import org.palpate.study.PluginClasses;
import org.palpate.study.Role;

/** Starts one bundle and makes all its services, so that faults show now and not in a job. */
record Activation(BundleContext system, Bundle bundle, JarFound.Whole jar) {
  private static final String PACKAGE = BundleRevision.PACKAGE_NAMESPACE;
  private static final Pattern MISSING_PACKAGE =
      Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)\\)(?:\\(version>=([\\d.]+)\\))?");
  private static final Pattern MISSING_JAVA =
      Pattern.compile("osgi\\.ee=JavaSE\\)\\(version=(\\d+)");

  Plugin start() throws UnusableJarException, ReflectiveOperationException {
    registerClasses();
    try {
      bundle.start();
    } catch (BundleException e) {
      throw explain(e);
    }
    List<ServiceReference<?>> registered =
        Stream.ofNullable(bundle.getRegisteredServices()).flatMap(Arrays::stream).toList();
    List<Plugin.Offer> offers = new ArrayList<>();
    for (ServiceReference<?> reference : registered) {
      List<String> contracts = List.of((String[]) reference.getProperty(Constants.OBJECTCLASS));
      for (Role<?> role : Role.all()) {
        if (contracts.contains(role.contract().getName())) {
          offers.add(offer(role, reference));
        }
      }
    }
    Components.check(system, bundle);
    boolean exports =
        !bundle.adapt(BundleRevision.class).getDeclaredCapabilities(PACKAGE).isEmpty();
    if (registered.isEmpty() && !exports && jar.hasCode()) {
      throw UnusableJarException.faulty(
          "it offers no service. Mark a class with @Component, and let it implement Prior,"
              + " ForwardModel, NoiseModel, ScoreArchitecture or Recipe directly");
    }
    return new Plugin(bundle, jar.origin(), List.copyOf(offers));
  }

  /** Embedded libraries are left out, so that an error names the author's own line. */
  private void registerClasses() {
    Enumeration<URL> classes =
        bundle.getHeaders().get("Service-Component") == null
            ? null
            : bundle.findEntries("/", "*.class", true);
    if (classes == null) {
      return;
    }
    for (URL entry : Collections.list(classes)) {
      String path = entry.getPath();
      PluginClasses.register(
          path.substring(1, path.lastIndexOf('.')).replace('/', '.'),
          String.valueOf(jar.file().getFileName()));
    }
  }

  private Plugin.Offer offer(Role<?> role, ServiceReference<?> reference)
      throws UnusableJarException, ReflectiveOperationException {
    String subject =
        "its %s %s"
            .formatted(role.noun(), Objects.toString(reference.getProperty("component.name"), ""))
            .strip();
    if (!(system.getService(reference) instanceof Extension service)) {
      Components.check(system, bundle);
      throw UnusableJarException.faulty(subject + " failed to start");
    }
    try {
      String type = service.type();
      if (type == null || type.isBlank()) {
        throw UnusableJarException.faulty(subject + " has no type name");
      }
      Objects.requireNonNull(service.description(), "description() returned null");
      Objects.requireNonNull(service.settings(), "settings() returned null");
      return new Plugin.Offer(new Plugin.Claim(role, type), service, jar.origin());
    } catch (RuntimeException | LinkageError e) {
      throw UnusableJarException.faulty(
          subject
              + " failed to describe itself: "
              + PluginClasses.describe(e).orElse(e.toString()));
    }
  }

  private UnusableJarException explain(BundleException e) {
    String message = String.valueOf(e.getMessage());
    Matcher missing = MISSING_PACKAGE.matcher(message);
    Matcher java = MISSING_JAVA.matcher(message);
    if (e.getType() == BundleException.ACTIVATOR_ERROR) {
      return UnusableJarException.faulty("it failed to start: " + e.getCause());
    } else if (java.find()) {
      return UnusableJarException.faulty(
          "it was built for Java %s, and Palpate runs on Java %d"
              .formatted(java.group(1), Runtime.version().feature()));
    } else if (missing.find()) {
      return UnusableJarException.lacking(lackOf(missing.group(1), missing.group(2)));
    }
    return UnusableJarException.lacking("it needs something that is not installed: " + message);
  }

  private String lackOf(String name, @Nullable String wanted) {
    String need = "it needs the package " + name + (wanted == null ? "" : " " + wanted);
    return system.getBundle().adapt(BundleWiring.class).getCapabilities(PACKAGE).stream()
        .map(BundleCapability::getAttributes)
        .filter(export -> name.equals(export.get(PACKAGE)))
        .map(export -> Version.parseVersion(String.valueOf(export.get("version"))))
        .findFirst()
        .map(
            present ->
                "%s, and this Palpate has %s. It was built for %s Palpate"
                    .formatted(
                        need,
                        present,
                        present.compareTo(Version.parseVersion(wanted)) < 0
                            ? "a newer"
                            : "an older"))
        .orElse(
            need
                + ", which neither this Palpate nor another jar has. Add the jar that has it, or"
                + " embed that library");
  }
}
