package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.queues.DiskSpace;
import org.palpate.queues.OneLineProgress;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.palpate.study.file.Section;
import org.palpate.study.posterior.FolderHabits;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;
import org.palpate.web.WaitingScan;

/** {@code inbox/}: takes each file once it is whole, and knows why the others wait. */
final class Inbox {
  static final int MAX_SUBFOLDERS = 7;

  private static final String COPYING = "it is still being copied";

  /** A file's place below {@code inbox/}, as text. */
  private record Place(String model, String folder, String name) {
    String shown() {
      return ScanRequest.path(folder, name);
    }
  }

  private final ServerParts parts;
  private final ModelFolder modelFolder;
  private final Scans scans;
  private final Studies studies;
  private final Progress progress;
  private final RepeatedWarnings warnings;
  private final Arrivals arrivals = new Arrivals();
  private final Map<Path, ScanCheck.Fault> faults = new HashMap<>();
  private final Map<Path, String> reasons = new ConcurrentSkipListMap<>();

  Inbox(ServerParts parts, ModelFolder modelFolder, Scans scans, Studies studies) {
    this.parts = parts;
    this.modelFolder = modelFolder;
    this.scans = scans;
    this.studies = studies;
    progress = new OneLineProgress(parts.progress());
    warnings = new RepeatedWarnings(progress);
  }

  /** The {@code habits.yaml} nearest to a folder, within its model's inbox. */
  static @Nullable Path habits(Path modelInbox, Path folder) {
    for (Path at = folder; at != null && at.startsWith(modelInbox); at = at.getParent()) {
      if (Files.isRegularFile(at.resolve(FolderHabits.FILE))) {
        return at.resolve(FolderHabits.FILE);
      }
    }
    return null;
  }

  /** The files that are no jobs yet, by their paths. Any thread may ask. */
  List<WaitingScan> waiting() {
    List<WaitingScan> waiting = new ArrayList<>();
    reasons.forEach(
        (file, reason) -> {
          Place place = placeOf(file);
          waiting.add(new WaitingScan(place.model, place.folder, place.name, reason));
        });
    return waiting;
  }

  void look() {
    warnings.nextLook();
    List<Path> files = new ArrayList<>();
    collect(parts.home().inbox(), 0, files);
    Set<Path> present = new HashSet<>(files);
    faults.keySet().retainAll(present);
    reasons.keySet().retainAll(present);
    files.forEach(file -> reasons.putIfAbsent(file, COPYING));
    Writers writers = new Writers();
    for (Arrivals.Settled arrival : arrivals.among(files, LinkOption.NOFOLLOW_LINKS)) {
      Path file = arrival.file();
      try {
        consider(arrival, writers)
            .ifPresentOrElse(reason -> reasons.put(file, reason), () -> reasons.remove(file));
      } catch (NoSuchFileException takenAway) {
        faults.remove(file);
      } catch (IOException | InvalidPathException e) {
        String cause = Causes.describe(e).replaceAll("(?s).*: ", "");
        warnings.warn(file + " stays where it is: " + cause);
        reasons.put(file, "it cannot be taken: " + cause);
      }
    }
  }

  private void collect(Path folder, int depth, List<Path> files) {
    try {
      for (Path entry : Arrivals.entries(folder)) {
        // A model's inbox may be a link to a share. Links inside it are not followed.
        boolean isFolder =
            depth == 0
                ? Files.isDirectory(entry)
                : Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
        if (isFolder && depth > MAX_SUBFOLDERS) {
          warnings.warn(
              entry + " is ignored: scans may lie " + MAX_SUBFOLDERS + " subfolders deep");
        } else if (isFolder) {
          collect(entry, depth + 1, files);
        } else if (!entry.endsWith(FolderHabits.FILE)) {
          files.add(entry);
        }
      }
    } catch (IOException e) {
      warnings.warn(Causes.describe(e));
    }
  }

  private Place placeOf(Path file) {
    Deque<String> parents = new ArrayDeque<>();
    Path inbox = parts.home().inbox();
    for (Path at = file.getParent(); at != null && !at.equals(inbox); at = at.getParent()) {
      parents.addFirst(TextNames.of(at));
    }
    String model = parents.isEmpty() ? "" : parents.removeFirst();
    return new Place(model, String.join("/", parents), TextNames.of(file));
  }

  /** Takes or refuses the file, or else returns why it waits. */
  private Optional<String> consider(Arrivals.Settled arrival, Writers writers) throws IOException {
    Path file = arrival.file();
    Place place = placeOf(file);
    ModelFolder.Published model = modelFolder.find(place.model).orElse(null);
    String these = "the scans in inbox/" + place.model + " wait: ";
    if (place.model.isEmpty()) {
      return waits(file + " waits: ", "scans go into a model's folder, inbox/MODEL/");
    } else if (model == null) {
      return waits(these, "there is no models/" + place.model + ".zip yet");
    } else if (model.readyMade() && studies.mayPublish(place.model)) {
      return waits(these, "a file in studies/ may replace the ready-made model of that name");
    } else if (DiskSpace.isLow(parts.home().path())) {
      return waits(these, "the disk is full");
    } else if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      String reason = ": this is a link or a device; copy the scan itself into the inbox";
      scans.refuse(place.model, place.folder, place.name, file, place.shown() + reason);
      return Optional.empty();
    } else if (scans.room() == 0) {
      return waits("", "the queue is full, so further scans wait in the inbox");
    }
    Optional<String> unfinished = awaitedFault(arrival);
    if (unfinished.isPresent()) {
      return unfinished;
    }
    return writers.hold(file) ? Optional.of(COPYING) : take(arrival, place, model);
  }

  private Optional<String> waits(String logPrefix, String reason) {
    warnings.warn(logPrefix + reason);
    return Optional.of(reason);
  }

  /** A copy from another machine shows no open file, so a file that looks cut short gets time. */
  private Optional<String> awaitedFault(Arrivals.Settled arrival) {
    return Optional.ofNullable(faults.get(arrival.file()))
        .filter(fault -> fault.stamp().equals(arrival.stamp()) && !fault.lasting())
        .filter(fault -> arrival.quiet().compareTo(parts.options().patience()) < 0)
        .map(
            fault ->
                "cannot be read yet; its copy gets %d s to go on. As it stands, %s"
                    .formatted(parts.options().patience().toSeconds(), fault.reason()));
  }

  private Optional<String> take(Arrivals.Settled arrival, Place place, ModelFolder.Published model)
      throws IOException {
    Path file = arrival.file();
    Path inbox = parts.home().inbox();
    Path modelInbox = inbox.resolve(file.getName(inbox.getNameCount()));
    Path habitsFile = habits(modelInbox, Objects.requireNonNull(file.getParent()));
    Settings habits;
    try {
      habits =
          habitsFile == null ? Settings.empty() : Section.ofFile(FolderHabits.SETTINGS, habitsFile);
    } catch (InputException e) {
      return waits("the scans beside it wait until this is mended: ", Causes.describe(e));
    }
    ScanCheck.Fault fault = ScanCheck.examine(arrival, place.shown(), model.model(), habits);
    if (!FileState.of(file).equals(Optional.of(arrival.stamp()))) {
      return Optional.of(COPYING);
    } else if (fault == null) {
      scans.accept(model, place.folder, place.name, file, habitsFile, ScanOptions.NONE);
      return Optional.empty();
    }
    faults.put(file, fault);
    Optional<String> unfinished = awaitedFault(arrival);
    if (unfinished.isPresent()) {
      progress.say(file + " " + unfinished.get());
    } else {
      scans.refuse(place.model, place.folder, place.name, file, fault.reason());
    }
    return unfinished;
  }
}
