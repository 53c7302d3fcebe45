package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.palpate.formats.FileNames;
import org.palpate.queues.OneLineProgress;
import org.palpate.study.Progress;
import org.palpate.study.store.Arrivals;

/** Makes deleted folders of the home again, and renames files that libraries could not open. */
final class HomeUpkeep {
  // Gives a user who has removed a folder the time to put a link or another folder in its place.
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Home home;
  private final Supplier<List<String>> models;
  private final Progress progress;
  private final Arrivals arrivals = new Arrivals();
  private final Map<Path, Long> missingSince = new HashMap<>();

  /** {@code models} names those that need an inbox. */
  HomeUpkeep(Home home, Supplier<List<String>> models, Progress progress) {
    this.home = home;
    this.models = models;
    this.progress = new OneLineProgress(progress);
  }

  void look() throws IOException {
    // Without the lock, the whole home has been removed or its share is away.
    if (Files.exists(home.state("lock"))) {
      makeMissingFolders();
      renameToUtf8();
    }
  }

  private void makeMissingFolders() throws IOException {
    List<Path> missing =
        Stream.concat(home.folders().stream(), models.get().stream().map(home.inbox()::resolve))
            .filter(folder -> !Files.exists(folder, LinkOption.NOFOLLOW_LINKS))
            .toList();
    missingSince.keySet().retainAll(missing);
    long now = System.nanoTime();
    for (Path folder : missing) {
      if (now - missingSince.computeIfAbsent(folder, first -> now) >= GRACE_NANOS) {
        Files.createDirectories(folder);
        progress.say(folder + " was missing, and has been made again");
      }
    }
  }

  private void renameToUtf8() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path folder : List.of(home.studies(), home.models(), home.plugins(), home.routes())) {
      files.addAll(Arrivals.files(folder, ".yaml", ".yml", ".zip", ".jar"));
    }
    files.removeIf(TextNames::isText);
    Writers writers = new Writers();
    for (Arrivals.Settled arrival : arrivals.among(files)) {
      if (!writers.hold(arrival.file())) {
        String name = TextNames.of(arrival.file());
        int dot = name.lastIndexOf('.');
        Path folder = Objects.requireNonNull(arrival.file().getParent());
        Path renamed = FileNames.free(folder, name.substring(0, dot), name.substring(dot));
        Files.move(arrival.file(), renamed);
        progress.say(renamed + " has been renamed from Latin-1 to UTF-8");
      }
    }
  }
}
