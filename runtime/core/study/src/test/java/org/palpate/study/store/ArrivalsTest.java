package org.palpate.study.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrivalsTest {
  @TempDir Path folder;

  @Test
  void aFileSettlesOnlyWhileItStaysTheSame() throws Exception {
    Path resting = Files.writeString(folder.resolve("resting"), "1");
    Path replaced = Files.writeString(folder.resolve("replaced"), "1");
    Files.writeString(folder.resolve("download.part"), "1");
    Arrivals arrivals = new Arrivals();
    assertThat(arrivals.among(Arrivals.entries(folder))).isEmpty();
    assertThat(arrivals.namesHaveSettled()).isFalse();

    Thread.sleep(420);
    // As cp -p does, this keeps the size and the date.
    FileTime date = Files.getLastModifiedTime(replaced);
    Files.setLastModifiedTime(Files.writeString(replaced, "2"), date);
    assertThat(arrivals.among(Arrivals.entries(folder)))
        .extracting(Arrivals.Settled::file)
        .containsExactly(resting);
    assertThat(arrivals.namesHaveSettled()).isTrue();

    arrivals.among(List.of(replaced));
    assertThat(arrivals.namesHaveSettled()).isFalse();
  }
}
