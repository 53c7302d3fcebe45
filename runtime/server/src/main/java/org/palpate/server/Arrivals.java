package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells which files of a folder have come to rest. One thread uses it. */
final class Arrivals {
  private static final Duration SETTLING = Duration.ofMillis(400);
  private static final Pattern TEMPORARY =
      Pattern.compile(
          "(?is)[.~#].*|.*~|thumbs\\.db|desktop\\.ini|__MACOSX"
              + "|.*\\.(tmp|temp|part|partial|filepart|crdownload|download|swp|lock|camelLock)");

  /**
   * A file that is not changing.
   *
   * @param since when it was first seen as it is, by {@link System#nanoTime}
   */
  record Settled(Path file, FileState stamp, long since) {
    Duration quiet() {
      return Duration.ofNanos(System.nanoTime() - since);
    }

    String name() {
      return String.valueOf(file.getFileName());
    }
  }

  private Map<Path, Settled> seen = Map.of();

  /** The entries of a folder, but for hidden and temporary ones; none if it is missing. */
  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(entry -> !TEMPORARY.matcher(String.valueOf(entry.getFileName())).matches())
          .sorted()
          .toList();
    } catch (NoSuchFileException missing) {
      return List.of();
    }
  }

  /** Those entries that are files with one of these endings. */
  static List<Path> files(Path folder, String... endings) throws IOException {
    return entries(folder).stream()
        .filter(
            file -> Stream.of(endings).anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith))
        .filter(Files::isRegularFile)
        .toList();
  }

  /** Of the files that are there now, those at rest, in the order in which they came to it. */
  List<Settled> among(List<Path> files, LinkOption... links) {
    long now = System.nanoTime();
    Map<Path, Settled> next = new LinkedHashMap<>();
    for (Path file : files) {
      Settled before = seen.get(file);
      FileState.of(file, links)
          .ifPresent(
              stamp ->
                  next.put(
                      file,
                      before != null && before.stamp.equals(stamp)
                          ? before
                          : new Settled(file, stamp, now)));
    }
    seen = next;
    return next.values().stream()
        .filter(file -> file.quiet().compareTo(SETTLING) >= 0)
        .sorted(Comparator.comparingLong(file -> file.since - now))
        .toList();
  }
}
