package org.palpate.queues;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.InputException;
import org.palpate.testing.Mutations;

@Tag("slow")
class ZipsTest {
  @TempDir Path folder;

  @Test
  void filesComeBackWhole() throws IOException {
    Path out = Zips.unpack(packed("study.yaml", "meshes/gel 1.inp"), folder.resolve("out"));
    assertThat(out.resolve("study.yaml")).hasContent("name: gel");
    assertThat(out.resolve("meshes/gel 1.inp")).hasContent("name: gel");
  }

  @Test
  void anEntryThatCannotBeAFileOfTheFolderIsRefused() throws IOException {
    for (String name : new String[] {"../beside", "a\0b", "a/below-a-file"}) {
      Path zip = packed("a", name);
      assertThatThrownBy(() -> Zips.unpack(zip, folder.resolve("out")))
          .isInstanceOf(InputException.class);
    }
    assertThat(folder.resolve("beside")).doesNotExist();
  }

  @Test
  void aDamagedMessageIsUnpackedOrRefused() throws Exception {
    Mutations.survive(
        Files.readAllBytes(packed("study.yaml", "meshes/gel.inp")),
        1000,
        bytes ->
            Zips.unpack(
                Files.write(folder.resolve("damaged.zip"), bytes),
                Files.createTempDirectory(folder, "out")),
        InputException.class);
  }

  private Path packed(String first, String second) throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "name: gel");
    return Zips.pack(new TreeMap<>(Map.of(first, file, second, file)), folder.resolve("sound.zip"));
  }
}
