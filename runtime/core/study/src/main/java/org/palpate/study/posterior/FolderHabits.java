package org.palpate.study.posterior;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.formats.ScanReader;
import org.palpate.study.file.Section;

/** A scanner's habits, stated once for all scans of a folder. */
public final class FolderHabits {
  /** The file that states them. */
  public static final String FILE = "habits.yaml";

  /** The keys that the file may hold. */
  public static final List<Setting<?>> SETTINGS =
      Stream.of(
              ScanReader.SETTINGS,
              List.<Setting<?>>of(KnownValues.SETTING),
              ResultOptions.UNITS,
              ExactOptions.HABITS)
          .flatMap(List::stream)
          .toList();

  private FolderHabits() {}

  /** A reader with the habits of the scan's folder, except where {@code given} has its own. */
  public static ScanReader readerFor(Path scan, Settings given) {
    return new ScanReader(of(scan, given));
  }

  /** The habits of the scan's folder, except where {@code given} has its own. */
  static Settings of(Path scan, Settings given) {
    Path file = scan.resolveSibling(FILE);
    return Files.isRegularFile(file) ? Section.ofFile(SETTINGS, file).overlaidBy(given) : given;
  }
}
