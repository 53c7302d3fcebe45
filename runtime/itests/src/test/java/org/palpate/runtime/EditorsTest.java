package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Needs;

/** What Palpate gives to editors and shells, tried in a real validator and a real shell. */
class EditorsTest {
  private static final String VALIDATE =
      """
      import json, sys, jsonschema, yaml
      schema = json.load(open(sys.argv[1]))
      jsonschema.Draft7Validator.check_schema(schema)
      for name in sys.argv[2:]:
          for error in jsonschema.Draft7Validator(schema).iter_errors(yaml.safe_load(open(name))):
              print(name, error.message)
      """;

  @Test
  void theSchemaTakesEveryExampleAndFindsMistakes(@TempDir Path folder) throws Exception {
    String python = Needs.python("jsonschema", "yaml");
    Path schema =
        Files.writeString(
            folder.resolve("schema.json"),
            new Lab(folder)
                .palpate("schema", "--plugins", Needs.checkout("examples/flow-matching/target"))
                .succeeds()
                .out());
    List<String> validate = List.of(python, "-c", VALIDATE, schema.toString());
    try (Stream<Path> files = Files.walk(Needs.checkout("examples"), 2)) {
      List<String> studies =
          files
              .filter(file -> !file.getParent().endsWith("routes"))
              .map(Path::toString)
              .filter(name -> name.endsWith(".yaml"))
              .toList();
      assertThat(studies).hasSizeGreaterThan(10);
      assertThat(output(Stream.concat(validate.stream(), studies.stream()))).isEmpty();
    }
    String text =
        Files.readString(Needs.checkout("examples/inclusion.yaml"))
            .replace("radius:", "raduis:")
            .replace("plane: stress", "plane: flat");
    Path wrong = Files.writeString(folder.resolve("wrong.yaml"), text);
    assertThat(output(Stream.concat(validate.stream(), Stream.of(wrong.toString()))))
        .contains("'raduis' was unexpected", "'flat' is not one of");
  }

  @Test
  void bashCompletesCommandsAndFlags(@TempDir Path folder) throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("completion"), new Lab(folder).palpate("completion").succeeds().out());
    String complete =
        ". \"$0\"; COMP_WORDS=($1); COMP_LINE=$1; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_palpate 2>/dev/null; echo \"${COMPREPLY[@]}\"";
    assertThat(
            output(
                Stream.of(Needs.program("bash"), "-c", complete, script.toString(), "palpate sam")))
        .isEqualTo("sample\n");
    assertThat(output(Stream.of("bash", "-c", complete, script.toString(), "palpate sample --tra")))
        .isEqualTo("--transpose\n");
  }

  private static String output(Stream<String> command) throws IOException {
    return new String(
        new ProcessBuilder(command.toList())
            .redirectErrorStream(true)
            .start()
            .getInputStream()
            .readAllBytes(),
        UTF_8);
  }
}
