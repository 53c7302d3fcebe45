package org.palpate.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.camel.CamelContext;
import org.palpate.study.Progress;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;
import org.palpate.web.Backend;

/** {@code routes/}: each file's routes start, restart and stop on their own. */
final class CustomRoutes {
  private final Home home;
  private final CamelContext camel;
  private final Progress progress;
  private final ComponentJars jars;
  private final Arrivals arrivals = new Arrivals();
  private final Map<Path, RouteFile> files = new ConcurrentSkipListMap<>();

  CustomRoutes(Home home, CamelContext camel, Progress progress) {
    this.home = home;
    this.camel = camel;
    this.progress = progress;
    jars = new ComponentJars(home.components(), camel, progress);
  }

  List<Backend.RouteCard> cards() {
    return files.values().stream().map(RouteFile::card).toList();
  }

  /**
   * Starts the files that are there, without waiting for them to settle. Call it when the rest of
   * the server runs, so that a file meets the same conditions as when it is dropped in.
   */
  synchronized void startAll() throws IOException {
    jars.addAll();
    for (Path path : list()) {
      FileState.of(path).ifPresent(stamp -> file(path).load(stamp));
    }
    retryAndReport();
  }

  synchronized void look() throws IOException {
    if (!jars.hasStarted()) {
      return;
    }
    boolean changed = jars.addNew();
    List<Path> present = list();
    for (Path path : List.copyOf(files.keySet())) {
      if (!present.contains(path)) {
        Optional.ofNullable(files.remove(path)).ifPresent(RouteFile::close);
        changed = true;
      }
    }
    Writers writers = new Writers();
    for (Arrivals.Settled settled : arrivals.among(present)) {
      RouteFile known = files.get(settled.file());
      if ((known == null || !known.wasLoadedAt(settled.stamp())) && !writers.hold(settled.file())) {
        file(settled.file()).load(settled.stamp());
        changed = true;
      }
    }
    if (changed) {
      retryAndReport();
    }
  }

  /**
   * A file may have failed for want of a bean, a template, a component or an id that another file
   * has now given or freed. Trying again makes the outcome independent of the files' order.
   */
  private void retryAndReport() {
    List<RouteFile> failed = new ArrayList<>(files.values());
    failed.removeIf(file -> !file.hasProblem());
    boolean anyStarted = true;
    while (anyStarted) {
      anyStarted = failed.removeIf(RouteFile::retry);
    }
    files.values().forEach(RouteFile::report);
  }

  private RouteFile file(Path path) {
    return files.computeIfAbsent(path, unused -> new RouteFile(path, camel, progress));
  }

  private List<Path> list() throws IOException {
    return Arrivals.files(home.routes(), ".yaml", ".yml");
  }
}
