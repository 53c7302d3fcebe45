package org.palpate.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;

/**
 * Jazzer's target for every reader. Any bytes must end in an array or in a refusal that a reader
 * foresaw. docs/scans/files.md has the command.
 */
public final class ScanFuzzer {
  private static final FieldSpec MODEL =
      FieldSpec.image(
          new Grid(18, 20, 0.95, 0.425, "cm", Grid.Site.NODES), "cm", "vertical displacement");

  /** A larger array is lawful, and only slows the search. */
  private static final long MOST_VALUES = 1 << 20;

  private static final Settings UP = Given.habits("y-axis=up resample=linear");

  private static @Nullable Path scratch;

  private ScanFuzzer() {}

  /** Called by Jazzer. */
  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    if (scratch == null) {
      scratch = Files.createTempFile("palpate-fuzz-", ".scan");
      scratch.toFile().deleteOnExit();
    }
    readEveryWay(Files.write(scratch, bytes));
  }

  /** Returns false when the file is refused. */
  static boolean readEveryWay(Path file) {
    List<Formats.Entry> entries = new ArrayList<>();
    if (!attempt(file, () -> entries.addAll(new ScanReader(UP).list(file)))) {
      return false;
    }
    if (entries.stream()
        .anyMatch(
            entry ->
                entry.shape().stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b)
                    > MOST_VALUES)) {
      return true;
    }
    Formats.Entry some = entries.get(Math.floorMod(file.toFile().length(), entries.size()));
    attempt(file, () -> new ScanReader(UP).read(file, MODEL));
    attempt(file, () -> new AnySizeReader(Settings.empty()).read(file, 1));
    return attempt(file, () -> new ScanReader(UP.with(Habits.VAR, some.name())).read(file));
  }

  private static boolean attempt(Path file, Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (InputException refusal) {
      Throwable cause = refusal;
      while (!(cause instanceof BadFile) && cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (!String.valueOf(refusal.getMessage()).startsWith(file.toString())
          || !(cause instanceof IOException || isFromLibrary(cause))) {
        throw new AssertionError("no reader foresaw this", cause);
      }
      return false;
    }
  }

  /**
   * The libraries for HDF5 and Excel refuse damage with exceptions of any kind, which become
   * messages.
   */
  private static boolean isFromLibrary(Throwable fault) {
    return Stream.of(fault.getStackTrace())
        .map(StackTraceElement::getClassName)
        .takeWhile(name -> !name.startsWith("org.palpate."))
        .anyMatch(name -> name.startsWith("io.jhdf.") || name.startsWith("org.dhatim."));
  }
}
