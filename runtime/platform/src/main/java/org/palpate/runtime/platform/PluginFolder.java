package org.palpate.runtime.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.palpate.api.InputException;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;

/** The jars of one folder. A change counts once the file has settled. */
final class PluginFolder {
  private static final Pattern TEMPORARY =
      Pattern.compile("(?is).*\\.(tmp|temp|part|partial)\\.jar");

  private final Path path;
  private final Arrivals arrivals = new Arrivals();
  private final Map<Path, JarFound> jars = new TreeMap<>();
  private final Map<Path, FileState> accepted = new HashMap<>();

  /** Reads the folder as it is now. */
  PluginFolder(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      throw new InputException(path + ": no such folder of plugins");
    }
    this.path = path;
    for (Path file : files()) {
      FileState.of(file).ifPresent(state -> accept(file, state));
    }
  }

  Path path() {
    return path;
  }

  List<JarFound> jars() {
    return List.copyOf(jars.values());
  }

  /** Looks again; true when a jar came, changed or went. */
  boolean poll() throws IOException {
    List<Path> files = files();
    List<Arrivals.Settled> settled = arrivals.among(files);
    boolean changed = false;
    // A renamed jar must leave and come in the same poll, or its services would be away meanwhile.
    if (arrivals.namesHaveSettled()) {
      changed = jars.keySet().retainAll(files);
      accepted.keySet().retainAll(files);
    }
    for (Arrivals.Settled jar : settled) {
      if (!jar.stamp().equals(accepted.get(jar.file()))) {
        accept(jar.file(), jar.stamp());
        changed = true;
      }
    }
    return changed;
  }

  private void accept(Path file, FileState state) {
    jars.put(file, JarInspection.inspect(file));
    accepted.put(file, state);
  }

  private List<Path> files() throws IOException {
    return Arrivals.files(path, ".jar").stream()
        .filter(file -> !TEMPORARY.matcher(String.valueOf(file.getFileName())).matches())
        .toList();
  }
}
