package org.palpate.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.WholeFiles;
import org.palpate.study.posterior.Summary;

class ResultPlacesTest {
  @TempDir Path folder;

  private String answer(boolean keepFolders, String subfolder, String name) throws IOException {
    Home home = new Home(folder);
    Path place =
        new ResultPlaces(home, keepFolders)
            .free(new ScanRequest("plate", subfolder, name, "", "", "", "", 0, Map.of()));
    WholeFiles.write(place.resolve(Summary.FILE), "");
    return home.results().relativize(place).toString();
  }

  @Test
  void resultsLieSideBySideByDefault() throws IOException {
    assertThat(answer(false, "a", "scan.npy")).isEqualTo("plate/scan");
    assertThat(answer(false, "b", "scan.npy")).isEqualTo("plate/scan-2");
  }

  @Test
  void keptFoldersNeverPutOneResultInsideAnother() throws IOException {
    assertThat(answer(true, "", "a.npy")).isEqualTo("plate/a");
    assertThat(answer(true, "a/day 1", "scan.npy")).isEqualTo("plate/a-2/day 1/scan");
    assertThat(answer(true, "a/day 1", "scan.npy")).isEqualTo("plate/a-2/day 1/scan-2");
    assertThat(answer(true, "", "a.npy")).isEqualTo("plate/a-3");
  }
}
