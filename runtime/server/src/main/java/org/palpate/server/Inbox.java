package org.palpate.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.formats.Formats;
import org.palpate.study.Causes;
import org.palpate.study.file.Section;
import org.palpate.study.posterior.FolderHabits;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;
import org.palpate.web.Backend;

/** {@code inbox/}: takes each file once it is whole. */
final class Inbox {
  private static final int DEPTH = 8;
  private static final int SIGNATURE_BYTES = 8;

  /** Why a file cannot be answered as it stands; {@code lasting} if no more bytes could mend it. */
  private record Fault(FileState stamp, String reason, boolean lasting) {}

  private final ServerParts parts;
  private final ModelFolder modelFolder;
  private final Scans scans;
  private final Studies studies;
  private final RepeatedWarnings warnings;
  private final Arrivals arrivals = new Arrivals();
  private final Map<Path, Fault> faults = new HashMap<>();

  Inbox(ServerParts parts, ModelFolder modelFolder, Scans scans, Studies studies) {
    this.parts = parts;
    this.modelFolder = modelFolder;
    this.scans = scans;
    this.studies = studies;
    warnings = new RepeatedWarnings(parts.progress());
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

  void look() throws IOException {
    warnings.nextLook();
    List<Path> files = new ArrayList<>();
    collect(parts.home().inbox(), 0, files);
    faults.keySet().retainAll(new HashSet<>(files));
    Writers writers = new Writers();
    for (Arrivals.Settled file : arrivals.among(files, LinkOption.NOFOLLOW_LINKS)) {
      try {
        consider(file, writers);
      } catch (NoSuchFileException takenAway) {
        faults.remove(file.file());
      } catch (IOException | InvalidPathException e) {
        warnings.warn(
            file.file() + " stays where it is: " + Causes.describe(e).replaceAll("(?s).*: ", ""));
      }
    }
  }

  private void collect(Path folder, int depth, List<Path> files) {
    try {
      for (Path entry : Arrivals.entries(folder)) {
        // A model's inbox may be a link to a share; a link inside it leads nowhere.
        boolean isFolder =
            depth == 0
                ? Files.isDirectory(entry)
                : Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
        if (isFolder && depth < DEPTH) {
          collect(entry, depth + 1, files);
        } else if (!isFolder && !entry.endsWith(FolderHabits.FILE)) {
          files.add(entry);
        }
      }
    } catch (IOException e) {
      warnings.warn(Causes.describe(e));
    }
  }

  private void consider(Arrivals.Settled arrival, Writers writers) throws IOException {
    Path file = arrival.file();
    Path place = parts.home().inbox().relativize(file);
    String name = place.getName(0).toString();
    ModelFolder.Published model = modelFolder.find(name).orElse(null);
    if (place.getNameCount() == 1) {
      warnings.warn(file + " waits: scans go into a model's folder, inbox/MODEL/");
    } else if (model == null) {
      warnings.warn(
          "the scans in inbox/" + name + " wait: there is no models/" + name + ".zip yet");
    } else if (model.readyMade() && studies.mayPublish(name)) {
      warnings.warn(
          "the scans in inbox/"
              + name
              + " wait: a file in studies/ may replace the ready-made model of that name");
    } else if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      scans.refuse(
          name,
          file,
          arrival.name() + ": this is a link or a device; copy the scan itself into the inbox");
    } else if (scans.room() == 0) {
      warnings.warn("the queue is full, so further scans wait in the inbox");
    } else if (!isAwaited(arrival) && !writers.hold(file)) {
      take(arrival, model);
    }
  }

  /** A copy from another machine shows no open file, so what looks cut short gets time. */
  private boolean isAwaited(Arrivals.Settled arrival) {
    Fault fault = faults.get(arrival.file());
    return fault != null
        && fault.stamp.equals(arrival.stamp())
        && !fault.lasting
        && arrival.quiet().compareTo(parts.options().patience()) < 0;
  }

  private void take(Arrivals.Settled arrival, ModelFolder.Published model) throws IOException {
    Path file = arrival.file();
    Path habitsFile =
        habits(
            parts.home().inbox().resolve(model.name()), Objects.requireNonNull(file.getParent()));
    Settings habits;
    try {
      habits =
          habitsFile == null ? Settings.empty() : Section.ofFile(FolderHabits.SETTINGS, habitsFile);
    } catch (InputException e) {
      warnings.warn("the scans beside it wait until this is mended: " + e.getMessage());
      return;
    }
    Fault fault = examine(arrival, model, habits);
    if (!FileState.of(file).equals(Optional.of(arrival.stamp()))) {
      return;
    }
    if (fault == null) {
      scans.accept(model, arrival.name(), file, habitsFile);
      return;
    }
    faults.put(file, fault);
    if (isAwaited(arrival)) {
      parts
          .progress()
          .say(
              "%s cannot be read yet; its copy gets %d s to go on. As it stands, %s"
                  .formatted(file, parts.options().patience().toSeconds(), fault.reason));
    } else {
      scans.refuse(model.name(), file, fault.reason);
    }
  }

  private static @Nullable Fault examine(
      Arrivals.Settled arrival, ModelFolder.Published model, Settings habits) throws IOException {
    Path file = arrival.file();
    if (arrival.stamp().size() > Backend.MAX_SCAN_BYTES) {
      return new Fault(arrival.stamp(), arrival.name() + ": " + Backend.TOO_LARGE, true);
    }
    try {
      Posterior.read(model.model(), file, file, habits);
      return null;
    } catch (InputException e) {
      String reason = Causes.describe(e).replace(file.toString(), arrival.name());
      return new Fault(arrival.stamp(), reason, isWholeBinary(file));
    }
  }

  /** Text that is cut short still reads, as a smaller array; a binary format knows its length. */
  private static boolean isWholeBinary(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
      // A TIFF stack may lack its last pages.
      if (!start.startsWith("\u0093NUMPY")
          && !start.startsWith("PK")
          && !start.startsWith("\u0089HDF")) {
        return false;
      }
      Formats formats = new Formats();
      List<Formats.Entry> arrays = formats.list(file);
      if (arrays.size() == 1) {
        formats.read(file, null);
      }
      return true;
    } catch (InputException unreadable) {
      return false;
    }
  }
}
