package org.palpate.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.study.Progress;

class HomeUpkeepTest {
  @Test
  void foldersComeBackAndLatinNamesBecomeUtf8(@TempDir Path folder) throws Exception {
    Home home = new Home(folder).prepared();
    Files.createFile(home.state("lock"));
    Files.delete(home.inbox());
    Path study = Path.of(URI.create(home.studies().toUri() + "%E9tude+1.yaml"));
    Files.writeString(study, "name: a");
    assertThat(TextNames.isText(study)).isFalse();

    HomeUpkeep upkeep = new HomeUpkeep(home, () -> List.of("plate"), Progress.SILENT);
    upkeep.look();
    assertThat(home.inbox()).doesNotExist();
    Thread.sleep(1050);
    upkeep.look();
    assertThat(home.inbox().resolve("plate")).isDirectory();
    assertThat(home.studies().resolve("étude+1.yaml")).hasContent("name: a");
  }
}
