package org.palpate.runtime.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.palpate.api.InputException;

/** The jars of one folder. A change counts once two looks in a row agree on it. */
final class PluginFolder {
  private static final Pattern IGNORED =
      Pattern.compile("(?is)[.~#].*|.*\\.(tmp|temp|part|partial)\\.jar");

  private final Path path;
  private final Map<Path, JarFound> jars = new TreeMap<>();
  private final Map<Path, Map<String, Object>> accepted = new HashMap<>();
  private Map<Path, Map<String, Object>> lastSeen;

  /** Reads the folder as it is now. */
  PluginFolder(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      throw new InputException(path + ": no such folder of plugins");
    }
    this.path = path;
    lastSeen = look();
    accept(lastSeen);
  }

  Path path() {
    return path;
  }

  List<JarFound> jars() {
    return List.copyOf(jars.values());
  }

  /** Looks again; true when a jar came, changed or went. */
  boolean poll() throws IOException {
    return accept(look());
  }

  private boolean accept(Map<Path, Map<String, Object>> seen) {
    // A file that has just appeared may be the new name of one that has gone.
    boolean arriving = !lastSeen.keySet().containsAll(seen.keySet());
    Set<Path> files = new HashSet<>(accepted.keySet());
    files.addAll(seen.keySet());
    boolean changed = false;
    for (Path file : files) {
      Map<String, Object> stamp = seen.get(file);
      if (!Objects.equals(stamp, lastSeen.get(file)) || Objects.equals(stamp, accepted.get(file))) {
        continue;
      }
      if (stamp != null) {
        jars.put(file, JarInspection.inspect(file));
        accepted.put(file, stamp);
        changed = true;
      } else if (!arriving) {
        jars.remove(file);
        accepted.remove(file);
        changed = true;
      }
    }
    lastSeen = seen;
    return changed;
  }

  private Map<Path, Map<String, Object>> look() throws IOException {
    // Only the change time shows a copy that keeps the size and the date, or new permissions.
    String stamp =
        path.getFileSystem().supportedFileAttributeViews().contains("unix")
            ? "unix:size,lastModifiedTime,fileKey,ctime"
            : "size,lastModifiedTime,creationTime";
    Map<Path, Map<String, Object>> seen = new HashMap<>();
    try (var files = Files.newDirectoryStream(path, PluginFolder::isJar)) {
      for (Path file : files) {
        try {
          seen.put(file, Files.readAttributes(file, stamp));
        } catch (NoSuchFileException justRemoved) {
          // The next look agrees that it is gone.
        }
      }
    } catch (NoSuchFileException folderRemoved) {
      return Map.of();
    }
    return seen;
  }

  private static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.toLowerCase(Locale.ROOT).endsWith(".jar")
        && !IGNORED.matcher(name).matches()
        && Files.isRegularFile(file);
  }
}
