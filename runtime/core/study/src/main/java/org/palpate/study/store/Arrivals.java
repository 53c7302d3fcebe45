package org.palpate.study.store;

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

/**
 * Waits for files to settle, so that none is read while it is being copied. A file has settled when
 * it has not changed for 400 ms. An instance follows one folder, and is not thread-safe.
 */
public final class Arrivals {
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
  public record Settled(Path file, FileState stamp, long since) {
    /** How long it has been unchanged. */
    public Duration quiet() {
      return Duration.ofNanos(System.nanoTime() - since);
    }

    /** Its name, without the folder. */
    public String name() {
      return String.valueOf(file.getFileName());
    }
  }

  private Map<Path, Settled> seen = Map.of();
  private long namesSince = System.nanoTime();
  private long lastPoll = namesSince;

  /** The entries of a folder, except hidden and temporary ones; none if it is missing. */
  public static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(entry -> !TEMPORARY.matcher(String.valueOf(entry.getFileName())).matches())
          .sorted()
          .toList();
    } catch (NoSuchFileException missing) {
      return List.of();
    }
  }

  /** Those entries that are files with one of these endings. */
  public static List<Path> files(Path folder, String... endings) throws IOException {
    return entries(folder).stream()
        .filter(
            file -> Stream.of(endings).anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith))
        .filter(Files::isRegularFile)
        .toList();
  }

  /** Takes the files that are there now, and returns those that have settled, oldest first. */
  public List<Settled> among(List<Path> files, LinkOption... links) {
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
    namesSince = next.keySet().equals(seen.keySet()) ? namesSince : now;
    lastPoll = now;
    seen = next;
    return next.values().stream()
        .filter(file -> now - file.since >= SETTLING.toNanos())
        .sorted(Comparator.comparingLong(file -> file.since - now))
        .toList();
  }

  /** True if no file has come or gone lately, so that a missing file was not just renamed. */
  public boolean namesHaveSettled() {
    return lastPoll - namesSince >= SETTLING.toNanos();
  }
}
