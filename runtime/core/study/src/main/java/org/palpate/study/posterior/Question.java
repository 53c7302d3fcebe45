package org.palpate.study.posterior;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Settings;

/**
 * The first release's name for a {@link ScanToAnswer} on a model's grid.
 *
 * @deprecated It stays for programs that were written against that release.
 */
@Deprecated
public record Question(
    Path file, Path folder, Field scan, @Nullable Field truth, List<String> notes) {

  /** See {@link ScanToAnswer#nameOf}. */
  public static String nameOf(Path scan) {
    return ScanToAnswer.nameOf(scan);
  }

  /** See {@link ScanToAnswer#namesOf}. */
  public static List<String> namesOf(List<Path> scans) {
    return ScanToAnswer.namesOf(scans);
  }

  /** See {@link ScanToAnswer#read}. */
  public static Question read(Path file, Path folder, Settings habits, FieldSpec expected) {
    return of(ScanToAnswer.read(file, folder, habits, expected));
  }

  /** See {@link ScanToAnswer#withTruth}. */
  public Question withTruth(Path truthFile, FieldSpec spec) {
    return of(toAnswer().withTruth(truthFile, spec));
  }

  /** See {@link ScanToAnswer#shownAs}. */
  public Question shownAs(Path name) {
    return of(toAnswer().shownAs(name));
  }

  /** See {@link ScanToAnswer#holes}. */
  public long holes() {
    return toAnswer().holes();
  }

  static Question of(ScanToAnswer read) {
    if (read.ownGrid() != null) {
      throw new IllegalArgumentException("a model of any scan size needs Posterior.read");
    }
    return new Question(read.file(), read.folder(), read.scan(), read.truth(), read.notes());
  }

  ScanToAnswer toAnswer() {
    return new ScanToAnswer(file, folder, scan, truth, notes);
  }
}
