package org.palpate.runtime.platform;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.palpate.study.Origin;

/**
 * Decides which jars are in service: of each plugin, the highest version that starts, and of equal
 * versions the latest. A plugin stays until its file goes or a successor has started.
 */
final class ActivePlugins {
  /**
   * What became of one file.
   *
   * @param plugin what serves in its name, which may be an earlier content of the file
   * @param problem a clause that follows the file's name
   */
  record Entry(JarFound jar, @Nullable Plugin plugin, @Nullable String problem, boolean builtIn) {}

  private record Serving(Path file, Plugin plugin) {}

  private final Container container;
  private final List<Entry> builtIn = new ArrayList<>();
  // By bundle name, in the order of first arrival.
  private Map<String, Serving> serving = new LinkedHashMap<>();
  private final Map<JarFound, UnusableJarException> failures = new HashMap<>();

  ActivePlugins(Container container) {
    this.container = container;
  }

  /** Starts Palpate's own bundles, which are never replaced. */
  void startBuiltIn(List<JarFound> jars) throws IOException {
    Map<JarFound.Whole, Bundle> installed = new LinkedHashMap<>();
    for (JarFound found : jars) {
      if (found instanceof JarFound.Whole jar) {
        try {
          installed.put(jar, container.install(jar));
        } catch (UnusableJarException e) {
          builtIn.add(new Entry(jar, null, e.clause(), true));
        }
      } else if (found instanceof JarFound.Refused refused) {
        builtIn.add(new Entry(refused, null, refused.problem(), true));
      }
    }
    for (var each : installed.entrySet()) {
      JarFound.Whole jar = each.getKey();
      try {
        builtIn.add(new Entry(jar, container.start(each.getValue(), jar), null, true));
      } catch (UnusableJarException e) {
        builtIn.add(new Entry(jar, null, e.clause(), true));
      }
    }
  }

  /** Loads what is new among these files. The entries come in the order of their seniority. */
  List<Entry> update(List<JarFound> jars) throws IOException {
    // A jar that was read again, as after `touch`, gets another try.
    failures.keySet().retainAll(jars);
    Map<String, List<JarFound.Whole>> versions = new LinkedHashMap<>();
    for (JarFound found : jars) {
      if (found instanceof JarFound.Whole jar && builtInNamed(jar.name()).isEmpty()) {
        versions.computeIfAbsent(jar.name(), name -> new ArrayList<>()).add(jar);
      }
    }
    Set<Path> files = jars.stream().map(JarFound::file).collect(Collectors.toSet());
    Map<String, Serving> before = new LinkedHashMap<>(serving);
    try {
      serving
          .entrySet()
          .removeIf(e -> !files.contains(e.getValue().file()) && !versions.containsKey(e.getKey()));
      do {
        settle(versions.values());
      } while (serving.values().removeIf(current -> !files.contains(current.file())));
    } catch (IOException e) {
      serving = before;
      throw e;
    }
    List<Path> seniority = serving.values().stream().map(Serving::file).toList();
    return Stream.concat(
            builtIn.stream(),
            jars.stream()
                .sorted(Comparator.comparingInt(jar -> seniority.indexOf(jar.file())))
                .map(this::entry))
        .toList();
  }

  /** Goes round until nothing moves, since one jar may be what another was waiting for. */
  private void settle(Collection<List<JarFound.Whole>> plugins) throws IOException {
    boolean moved;
    do {
      moved = false;
      failures.values().removeIf(UnusableJarException::waitsForAnother);
      for (List<JarFound.Whole> versions : plugins) {
        moved |= serveBest(versions);
      }
    } while (moved);
  }

  private boolean serveBest(List<JarFound.Whole> versions) throws IOException {
    Comparator<JarFound.Whole> age =
        Comparator.comparing(JarFound.Whole::version).thenComparing(JarFound.Whole::modified);
    for (JarFound.Whole jar : versions.stream().sorted(age.reversed()).toList()) {
      Serving current = serving.get(jar.name());
      boolean loaded = current != null && current.plugin().origin().equals(jar.origin());
      if (current != null && loaded && inService().containsAll(current.plugin().closure())) {
        serving.put(jar.name(), new Serving(jar.file(), current.plugin()));
        return false;
      }
      if (!failures.containsKey(jar)) {
        try {
          Plugin plugin = container.load(jar, usableBy(jar));
          serving.put(jar.name(), new Serving(jar.file(), plugin));
          serving.values().removeIf(s -> s.file().equals(jar.file()) && !s.plugin().equals(plugin));
          return true;
        } catch (UnusableJarException e) {
          failures.put(jar, e);
        }
      }
      if (current != null && current.file().equals(jar.file())) {
        // What this file held before still works, so no older jar takes its place.
        return false;
      }
    }
    return false;
  }

  private List<Plugin> plugins() {
    return Stream.concat(
            builtIn.stream().flatMap(entry -> Stream.ofNullable(entry.plugin())),
            serving.values().stream().map(Serving::plugin))
        .toList();
  }

  private Set<Bundle> inService() {
    return plugins().stream().map(Plugin::bundle).collect(Collectors.toSet());
  }

  /** Nothing that rests on the jar's own predecessor: the two would reload each other for ever. */
  private List<Bundle> usableBy(JarFound.Whole jar) {
    return plugins().stream()
        .filter(p -> p.closure().stream().noneMatch(b -> jar.name().equals(b.getSymbolicName())))
        .map(Plugin::bundle)
        .toList();
  }

  private Optional<Plugin> builtInNamed(String name) {
    return builtIn.stream()
        .flatMap(entry -> Stream.ofNullable(entry.plugin()))
        .filter(plugin -> plugin.origin().bundle().equals(name))
        .findFirst();
  }

  private Entry entry(JarFound jar) {
    Plugin plugin =
        serving.values().stream()
            .filter(current -> current.file().equals(jar.file()))
            .map(Serving::plugin)
            .findFirst()
            .orElse(null);
    String problem = problemOf(jar);
    if (problem != null && plugin != null) {
      problem += ". The version loaded earlier stays in service until Palpate stops";
    }
    return new Entry(jar, plugin, problem, false);
  }

  private @Nullable String problemOf(JarFound found) {
    if (found instanceof JarFound.Refused refused) {
      return refused.problem();
    }
    UnusableJarException failure = failures.get(found);
    if (failure != null) {
      return failure.clause();
    }
    Origin origin = ((JarFound.Whole) found).origin();
    Serving rival = serving.get(origin.bundle());
    if (rival != null && !rival.plugin().origin().equals(origin)) {
      return "is left out: %s is a newer version of the same plugin"
          .formatted(rival.file().getFileName());
    }
    return builtInNamed(origin.bundle())
        .filter(own -> !own.origin().equals(origin))
        .map(own -> "is left out: its name, " + origin.bundle() + ", is that of a part of Palpate")
        .orElse(null);
  }
}
