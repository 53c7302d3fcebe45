package org.palpate.connectors.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.testing.Mutations;

@Tag("slow")
class DamagedTemplateTest {
  @Test
  void anyArgumentIsFilledOrRefused(@TempDir Path folder) throws Exception {
    Mutations.survive(
        "--in={input},{parameters.radius}:{output}/{parameters}".getBytes(ISO_8859_1),
        2000,
        bytes -> {
          List<String> command = List.of("sh", new String(bytes, ISO_8859_1));
          CommandTemplate template =
              new CommandTemplate(
                  Settings.empty().inFolder(folder).with(CommandModel.COMMAND, command));
          template.studyFiles();
          template.fill(template.locate(), folder, Map.of("radius", 1.0), 1);
        },
        InputException.class);
  }
}
