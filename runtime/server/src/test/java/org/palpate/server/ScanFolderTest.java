package org.palpate.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanFolderTest {
  private static final ScanRequest REQUEST =
      new ScanRequest(
          "plate", "patient-a", "s.txt", "id", "unet", "fast", "", 5, Map.of("seed", "2"));

  @TempDir Path folder;

  @Test
  void aJobIsOpenForAsLongAsItHoldsItsScan() throws IOException {
    Path scan = Files.writeString(folder.resolve("upload"), "1 2");
    ScanFolder job = ScanFolder.create(folder.resolve("jobs"), REQUEST, scan, Map.of());
    assertThat(scan).doesNotExist();
    assertThat(ScanFolder.recover(job.path())).contains(job);

    // This is the rename that ends a job; the server dies straight after it.
    Moves.whole(job.payload(), folder.resolve("result"));
    assertThat(ScanFolder.recover(job.path())).isEmpty();
    assertThat(job.path()).doesNotExist();
    assertThat(folder.resolve("result/scan/s.txt")).hasContent("1 2");
  }

  @Test
  void aJobThatCannotBeMadeLeavesTheScanWhereItIs() throws IOException {
    Path scan = Files.writeString(folder.resolve("upload"), "1 2");
    Map<String, Path> habits = Map.of("habits.yaml", folder.resolve("gone.yaml"));
    assertThatThrownBy(() -> ScanFolder.create(folder.resolve("jobs"), REQUEST, scan, habits))
        .isInstanceOf(NoSuchFileException.class);
    assertThat(scan).hasContent("1 2");
    assertThat(folder.resolve("jobs")).isEmptyDirectory();
  }
}
