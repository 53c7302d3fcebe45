package org.palpate.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.study.file.Plain;
import org.palpate.study.posterior.FolderHabits;

class ScanOptionsTest {
  private static void assertRefused(String flag, String value, String... words) {
    assertThatThrownBy(new ScanOptions(Map.of(flag, value), Map.of())::check)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void wrongOptionsAreNamed() {
    assertRefused("cuont", "5", "'cuont'", "'count'");
    assertRefused("count", "0", "count", "1");
    assertRefused("unit", "m".repeat(3000), "2,000 characters");
  }

  @Test
  void noOptionNamesAFileOfTheServer(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("truth.txt"), "1");
    assertRefused("truth", file.toString(), "'truth'", "an uploaded file");
    assertThatThrownBy(new ScanOptions(Map.of(), Map.of("study", file))::check)
        .hasMessageContaining("runs code");
  }

  @Test
  void flagsWinOverUploadedHabitsAndThoseOverTheInboxs(@TempDir Path folder) throws IOException {
    Path inbox = Files.writeString(folder.resolve("inbox.yaml"), "unit: m\nforce: 1N\nwidth: 1mm");
    Path uploaded = Files.writeString(folder.resolve("own.yaml"), "unit: mm\nforce: 2N");
    Settings habits =
        new ScanOptions(Map.of("unit", "um"), Map.of("habits", uploaded)).habits(inbox);
    assertThat(Plain.resolved(FolderHabits.SETTINGS, habits))
        .containsAllEntriesOf(Map.of("unit", "um", "force", "2N", "width", "1mm"));
  }
}
