package org.palpate.runtime.platform;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.palpate.api.ArrayFiles;
import org.palpate.api.Extension;
import org.palpate.api.InputException;
import org.palpate.formats.Formats;
import org.palpate.study.Catalog;
import org.palpate.study.Installed;
import org.palpate.study.Origin;
import org.palpate.study.Role;
import org.palpate.study.file.Digests;

/** A running Felix with the built-in bundles and the plugins. A jar that fails harms no other. */
public final class Platform implements Catalog, Closeable {
  private static final Pattern MISSING_PACKAGE =
      Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)\\)(?:\\(version>=([\\d.]+)\\))?");

  private final BundleCache cache = new BundleCache();
  private final Felix felix;
  private final Map<Bundle, Origin> origins = new ConcurrentHashMap<>();
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private final Consumer<String> problems;

  /**
   * Starts Felix.
   *
   * @param home the folder that holds {@code bundles/} and {@code plugins/}
   * @param pluginFolders further folders of jars
   * @param problems hears, once each, of jars and services that cannot be used
   */
  public Platform(Path home, List<Path> pluginFolders, Consumer<String> problems)
      throws IOException {
    this.problems = problems;
    felix =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.storage().toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                SharedPackages.exports(),
                "felix.service.urlhandlers",
                "false",
                "felix.log.level",
                "0",
                "ds.log.enabled",
                "false"));
    try {
      felix.start();
      felix.getBundleContext().registerService(ArrayFiles.class, new Formats(), null);
      load(
          Stream.concat(
                  Stream.of(home.resolve("bundles"), home.resolve("plugins")),
                  pluginFolders.stream())
              .toList());
    } catch (BundleException e) {
      close();
      throw new IOException("Felix did not start in " + cache.storage() + ": " + e.getMessage(), e);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void load(List<Path> folders) throws IOException {
    List<Bundle> installed = new ArrayList<>();
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new InputException(folder + ": no such folder of plugins");
      }
      try (Stream<Path> files = Files.list(folder)) {
        for (Path jar : files.filter(Platform::isJar).sorted().toList()) {
          install(jar).ifPresent(installed::add);
        }
      }
    }
    for (Bundle bundle : installed) {
      try {
        if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
          bundle.start();
        }
      } catch (BundleException e) {
        tell(bundle.getLocation() + " cannot be used: " + explain(e));
      }
    }
  }

  private static boolean isJar(Path file) {
    return String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.jar");
  }

  private Optional<Bundle> install(Path jar) throws IOException {
    try {
      byte[] bytes = Files.readAllBytes(jar);
      String digest = Digests.of(bytes);
      if (origins.values().stream().anyMatch(origin -> origin.sha256().equals(digest))) {
        return Optional.empty();
      }
      Bundle bundle =
          felix.getBundleContext().installBundle(jar.toString(), new ByteArrayInputStream(bytes));
      if (bundle.getSymbolicName() == null) {
        tell(jar + " is a plain jar, not a plugin: it has no OSGi manifest");
        return Optional.empty();
      }
      origins.put(
          bundle, new Origin(bundle.getSymbolicName(), bundle.getVersion().toString(), digest));
      return Optional.of(bundle);
    } catch (IOException | BundleException e) {
      if (cache.isFull()) {
        throw new IOException("cannot write " + cache.storage() + ": no space is left there", e);
      }
      tell(
          jar
              + (e instanceof BundleException b
                      && b.getType() == BundleException.DUPLICATE_BUNDLE_ERROR
                  ? " is left out: another jar has the same name and version"
                  : " cannot be read as a jar; it may be damaged or only half copied"));
      return Optional.empty();
    }
  }

  private static String explain(BundleException e) {
    Matcher missing = MISSING_PACKAGE.matcher(String.valueOf(e.getMessage()));
    return missing.find()
        ? "it needs the package %s%s, which neither this Palpate nor another jar has"
            .formatted(missing.group(1), missing.group(2) == null ? "" : " " + missing.group(2))
        : String.valueOf(e.getMessage());
  }

  /** Where two services claim one type, the one that was installed first keeps it. */
  @Override
  public <T extends Extension> List<Installed<T>> all(Role<T> role) {
    BundleContext context = felix.getBundleContext();
    Map<String, Installed<T>> byType = new TreeMap<>();
    for (ServiceReference<T> reference : references(role)) {
      Bundle bundle = reference.getBundle();
      T service = context.getService(reference);
      Origin origin = origins.get(bundle);
      if (service == null || origin == null) {
        tell(
            "%s: its %s %s failed to start"
                .formatted(
                    bundle.getLocation(), role.noun(), reference.getProperty("component.name")));
        continue;
      }
      Installed<T> first = byType.putIfAbsent(service.type(), new Installed<>(service, origin));
      if (first != null) {
        tell(
            "%s: its %s '%s' is left out, since %s has that type already"
                .formatted(
                    bundle.getLocation(), role.noun(), service.type(), first.origin().bundle()));
      }
    }
    return List.copyOf(byType.values());
  }

  private <T extends Extension> List<ServiceReference<T>> references(Role<T> role) {
    try {
      return felix.getBundleContext().getServiceReferences(role.contract(), null).stream()
          .sorted(Comparator.comparingLong(reference -> reference.getBundle().getBundleId()))
          .toList();
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("there is no filter", e);
    }
  }

  private void tell(String problem) {
    if (told.add(problem)) {
      problems.accept(problem);
    }
  }

  @Override
  public void close() throws IOException {
    try (cache) {
      felix.stop();
      felix.waitForStop(5000);
    } catch (BundleException e) {
      throw new IOException("Felix did not stop", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
