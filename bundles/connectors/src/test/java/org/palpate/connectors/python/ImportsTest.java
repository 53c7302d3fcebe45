package org.palpate.connectors.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Mutations;
import org.palpate.testing.Needs;

@Tag("slow")
class ImportsTest {
  @Test
  void followsImportsThroughLocalModules(@TempDir Path folder) throws IOException {
    Map<String, String> files =
        Map.of(
            "main.py",
                """
                import numpy as np, first  # import unused
                from lab.mesh import (
                    square,
                    disc as round,
                )
                def forward(field):
                    if field: import \\
                        late
                """,
            "first.py", "\uFEFFimport scipy.sparse\r\nimport main\r\n",
            "late.py", "",
            "unused.py", "",
            "lab/__init__.py", "",
            "lab/units.py", "",
            "lab/mesh/disc.py", "from .. import units\nfrom .square import side",
            "lab/mesh/square.py", "");
    Files.createDirectories(folder.resolve("lab/mesh"));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Imports imports = Imports.of(folder.resolve("main.py"));
    assertThat(imports.localFiles())
        .containsExactlyInAnyOrderElementsOf(
            files.keySet().stream()
                .filter(name -> !name.matches("main.py|unused.py"))
                .map(folder::resolve)
                .toList());
    assertThat(imports.installed()).containsExactly("numpy", "scipy");
  }

  @Test
  void aDamagedScriptAtWorstLosesAnImport(@TempDir Path folder) throws Exception {
    Path module = Files.writeString(folder.resolve("mesh.py"), "");
    Mutations.survive(
        "import numpy as np\nfrom . import (mesh,\n  units)  # both\n".getBytes(UTF_8),
        1000,
        bytes -> {
          if (!Imports.of(Files.write(folder.resolve("main.py"), bytes))
              .localFiles()
              .contains(module)) {
            throw new FileNotFoundException("mesh.py is no longer imported");
          }
        },
        FileNotFoundException.class);
  }

  @Test
  void everyModuleOfThePackageIsSent() {
    String[] modules =
        Needs.checkout("bundles/connectors/src/main/python/palpate")
            .toFile()
            .list((in, name) -> name.endsWith(".py"));
    assertThat(modules)
        .filteredOn(name -> !name.equals("_link.py") && !name.equals("_start.py"))
        .containsExactlyInAnyOrderElementsOf(PythonPackage.MODULES);
  }
}
