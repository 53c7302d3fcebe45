package org.palpate.study.posterior;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.formats.AnySizeReader;
import org.palpate.formats.Placement;
import org.palpate.formats.ScanReader;

/**
 * A scan that has been read and found fit to answer.
 *
 * @param folder where the result goes
 * @param truth the field behind it, where that is known
 * @param notes the conversions made in reading it
 * @param ownGrid what goes with a scan that was read on its own grid; null on a model's grid
 * @param numbers by name, its known values, and the truth of any inferred number where that is
 *     known
 */
public record ScanToAnswer(
    Path file,
    Path folder,
    Field scan,
    @Nullable Field truth,
    List<String> notes,
    @Nullable OwnGrid ownGrid,
    Map<String, Double> numbers) {

  /** A scan that comes with no numbers. */
  public ScanToAnswer(
      Path file,
      Path folder,
      Field scan,
      @Nullable Field truth,
      List<String> notes,
      @Nullable OwnGrid ownGrid) {
    this(file, folder, scan, truth, notes, ownGrid, Map.of());
  }

  /** A scan on a model's grid. */
  public ScanToAnswer(
      Path file, Path folder, Field scan, @Nullable Field truth, List<String> notes) {
    this(file, folder, scan, truth, notes, null);
  }

  /** The name of a scan's result: the file's, without its extension. */
  public static String nameOf(Path scan) {
    String name = String.valueOf(scan.getFileName());
    String stem = name.replaceFirst("(?i)(?<=.)(\\.nii)?\\.[^.]*$", "");
    return stem.matches("\\.*") ? "scan" : stem;
  }

  /** Result names for several scans; a name that comes again gets a number. */
  public static List<String> namesOf(List<Path> scans) {
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (Path scan : scans) {
      String name = nameOf(scan);
      for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
        name = nameOf(scan) + "-" + n;
      }
      names.add(name);
    }
    return names;
  }

  /** Reads a scan, which must match {@code expected} and hold at least one measured value. */
  public static ScanToAnswer read(Path file, Path folder, Settings habits, FieldSpec expected) {
    Settings all = FolderHabits.of(file, habits);
    ResultOptions.requireNone(file, all);
    ScanReader.Scan scan = new ScanReader(all).read(file, expected);
    ScanToAnswer toAnswer =
        new ScanToAnswer(
            file, folder, scan.field(), null, scan.notes(), null, KnownValues.given(all));
    if (toAnswer.holes() == expected.size()) {
      throw new InputException(file + ": every value is NaN, so nothing was measured");
    }
    return toAnswer;
  }

  /**
   * Reads a displacement scan on its own grid, for a model that takes any size.
   *
   * @param components 2 for u (to the right) and v (upward), or 1 for v alone
   */
  public static ScanToAnswer readAnySize(Path file, Path folder, Settings habits, int components) {
    Settings all = FolderHabits.of(file, habits);
    AnySizeReader.Scan scan = new AnySizeReader(all).read(file, components);
    OwnGrid own = ResultOptions.ownGrid(file, scan, all, habits);
    return new ScanToAnswer(
        file, folder, scan.field(), null, scan.notes(), own, KnownValues.given(all));
  }

  /** Where the scan's points lie in its own coordinates. */
  public Placement placement() {
    return ownGrid == null ? Placement.of(scan.spec().requireGrid()) : ownGrid.placement();
  }

  /** True when the displacements are known to be in the unit of the scan's grid. */
  public boolean toScale() {
    return ownGrid != null && ownGrid.toScale();
  }

  /** The same with a known field. For a scan on its own grid, the field lies on that grid too. */
  public ScanToAnswer withTruth(Path truthFile, FieldSpec spec) {
    FieldSpec expected =
        ownGrid == null
            ? spec
            : FieldSpec.image(scan.spec().requireGrid(), "", "modulus")
                .withKind(FieldSpec.Kind.LOG);
    Field known = new ScanReader(Settings.empty()).read(truthFile, expected).field();
    return new ScanToAnswer(file, folder, scan, known, notes, ownGrid, numbers);
  }

  /** The same, under the name that its result should give it. */
  public ScanToAnswer shownAs(Path name) {
    return new ScanToAnswer(name, folder, scan, truth, notes, ownGrid, numbers);
  }

  /** The same with these numbers, in place of its own or after them. */
  public ScanToAnswer withNumbers(Map<String, Double> more) {
    Map<String, Double> all = new LinkedHashMap<>(numbers);
    all.putAll(more);
    return new ScanToAnswer(file, folder, scan, truth, notes, ownGrid, all);
  }

  /** How many values were not measured. */
  public long holes() {
    return Arrays.stream(scan.values()).filter(Double::isNaN).count();
  }

  /** A sentence with the notes that say why values are missing; empty when there are none. */
  String causesOfHoles() {
    List<String> causes = notes.stream().filter(note -> note.contains("missing")).toList();
    return causes.isEmpty() ? "" : " (In reading it, Palpate " + String.join("; ", causes) + ".)";
  }
}
