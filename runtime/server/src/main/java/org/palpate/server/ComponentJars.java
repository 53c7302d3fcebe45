package org.palpate.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.camel.CamelContext;
import org.apache.camel.CamelContextAware;
import org.apache.camel.ExtendedCamelContext;
import org.apache.camel.spi.TypeConverterLoader;
import org.palpate.routes.Installation;
import org.palpate.study.Progress;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;

/**
 * Makes the jars in {@code components/}, of the installation and of the home, available to custom
 * routes. They are not on Java's class path, where they would slow the start of every command.
 */
final class ComponentJars {
  private static final String SERVICES = "META-INF/services/";
  private static final String CAMEL_SERVICES = SERVICES + "org/apache/camel/";

  private final Path folder;
  private final CamelContext camel;
  private final Progress progress;
  private final JarLoader loader = new JarLoader();
  private final Arrivals arrivals = new Arrivals();
  private final Map<Path, FileState> seen = new HashMap<>();
  private final Set<Path> added = new HashSet<>();
  // Classes that jars want registered. One whose library has yet to come stays here.
  private final Set<String> unregistered = new LinkedHashSet<>();
  private boolean started;

  ComponentJars(Path folder, CamelContext camel, Progress progress) {
    this.folder = folder;
    this.camel = camel;
    this.progress = progress;
  }

  boolean hasStarted() {
    return started;
  }

  /** Adds the jars that are there, without waiting for them to settle. */
  void addAll() throws IOException {
    camel.setApplicationContextClassLoader(loader);
    camel.getClassResolver().addClassLoader(loader);
    Optional<Path> installation = Installation.find();
    if (installation.isPresent()) {
      Arrivals.files(installation.get().resolve("components"), ".jar").forEach(this::add);
    }
    for (Path jar : Arrivals.files(folder, ".jar")) {
      FileState.of(jar).ifPresent(stamp -> addFromHome(jar, stamp));
    }
    register();
    started = true;
  }

  /** Adds the home's jars that have come since. True if there were any. */
  boolean addNew() throws IOException {
    boolean any = false;
    for (Arrivals.Settled jar : arrivals.among(Arrivals.files(folder, ".jar"))) {
      any |= addFromHome(jar.file(), jar.stamp());
    }
    if (any) {
      register();
    }
    return any;
  }

  private boolean addFromHome(Path jar, FileState stamp) {
    FileState before = seen.put(jar, stamp);
    if (stamp.equals(before)) {
      return false;
    } else if (added.contains(jar)) {
      if (before != null && !stamp.hasSizeAndDateOf(before)) {
        progress.warn(jar + " has changed; restart the server to use the new version");
      }
      return false;
    } else if (!add(jar)) {
      return false;
    }
    progress.say("routes can use " + jar.getFileName());
    return true;
  }

  private boolean add(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      unregistered.addAll(classesIn(zip, CAMEL_SERVICES + "TypeConverterLoader"));
      unregistered.addAll(classesIn(zip, SERVICES + Driver.class.getName()));
      loader.addURL(jar.toUri().toURL());
      return added.add(jar);
    } catch (IOException e) {
      progress.warn(jar + " cannot be read as a jar: " + e.getMessage());
      return false;
    }
  }

  private static List<String> classesIn(ZipFile zip, String list) throws IOException {
    ZipEntry entry = zip.getEntry(list);
    return entry == null
        ? List.of()
        : new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(line -> !line.isEmpty())
            .toList();
  }

  /** Camel and JDBC look for converters and drivers only once, so later ones are handed to them. */
  private void register() {
    for (String name : new ArrayList<>(unregistered)) {
      try {
        // A driver registers itself when its class is initialized.
        Class<?> type = Class.forName(name, true, loader);
        if (TypeConverterLoader.class.isAssignableFrom(type)
            && loader.equals(type.getClassLoader())) {
          TypeConverterLoader converters =
              (TypeConverterLoader) type.getConstructor().newInstance();
          CamelContextAware.trySetCamelContext(converters, camel);
          converters.load(camel.getTypeConverterRegistry());
        }
        unregistered.remove(name);
      } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
        progress.warn(name + " cannot be loaded: " + RouteFailures.explain(e));
      }
    }
    forgetMissingNames();
  }

  /** Camel remembers each name that it could not find. */
  private void forgetMissingNames() {
    ExtendedCamelContext extension = camel.getCamelContextExtension();
    for (String kind : List.of("", "component/", "dataformat/", "language/", "configurer/")) {
      extension.getFactoryFinder(CAMEL_SERVICES + kind).clear();
      extension.getBootstrapFactoryFinder(CAMEL_SERVICES + kind).clear();
    }
  }

  /** Palpate's own libraries come first, so a second copy of Camel's core does no harm. */
  private static final class JarLoader extends URLClassLoader {
    static {
      registerAsParallelCapable();
    }

    JarLoader() {
      super("components", new URL[0], ComponentJars.class.getClassLoader());
    }

    @Override
    protected void addURL(URL jar) {
      super.addURL(jar);
    }
  }
}
