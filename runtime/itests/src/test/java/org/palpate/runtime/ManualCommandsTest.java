package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.palpate.testing.Needs;

/**
 * Runs the {@code sh} blocks of each page in order, in a folder that holds the examples and the
 * README's run. A block whose first line is a comment with a file's name is saved as that file. The
 * page's Python blocks then run as one program, and so do its MATLAB blocks, in Octave.
 */
class ManualCommandsTest {

  // Octave has no display here, so this checks what would be drawn.
  private static final String DRAWING =
      """
      function imagesc(x, y, values), assert(size(values), [numel(y), numel(x)]); end
      function axis(varargin), end
      """;

  @TempDir private static Path root;
  private static Path folder;
  private static Process palpate;

  private record Outcome(int status, String output) {}

  @BeforeAll
  static void start() throws Exception {
    Needs.program("curl");
    folder = Files.createDirectory(root.resolve("user"));
    Path script = Files.writeString(root.resolve("palpate"), ResidentPalpate.SCRIPT);
    assertThat(script.toFile().setExecutable(true)).isTrue();
    succeeds("mkfifo \"$PIPES/request\" \"$PIPES/reply\"; cp -r \"$CHECKOUT/examples\" .");
    succeeds("ln -s \"$CHECKOUT/runtime\" .");
    ProcessBuilder java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dai.djl.offline=true",
                "-DOPT_OUT_TRACKING=true",
                "-Djava.awt.headless=true",
                "-Dpalpate.home=" + System.getProperty("palpate.home"),
                "-Dpalpate.checkout=" + Needs.checkout(""),
                "-cp",
                System.getProperty("java.class.path"),
                ResidentPalpate.class.getName(),
                root.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(root.resolve("java.log").toFile());
    palpate = java.start();
    succeeds(
        "cp \"$PIPES/palpate\" .; ./palpate run examples/inclusion.yaml; cp -a . \"$PIPES/fresh\"");
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (palpate != null) {
      palpate.destroyForcibly().waitFor();
    }
  }

  static Stream<String> pages() throws IOException {
    String only = System.getProperty("palpate.page", "");
    return Manual.pages().stream()
        .map(page -> Needs.checkout("").relativize(page).toString())
        .filter(page -> page.matches(".*(" + only + ").*"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandOfThePageSucceeds(String page) throws Exception {
    List<Manual.Block> blocks = Manual.blocks(Needs.checkout(page));
    succeeds("find . -mindepth 1 -delete; cp -a \"$PIPES/fresh/.\" .");
    try {
      String script =
          blocks.stream().map(ManualCommandsTest::asShell).collect(Collectors.joining());
      if (script.contains("ccx")) {
        Needs.program("ccx");
      }
      succeeds(script);
      String python = codeIn("python", blocks);
      if (!python.isEmpty()) {
        succeeds(
            Needs.python("numpy") + " -B " + Files.writeString(root.resolve("page.py"), python));
      }
      String matlab = codeIn("matlab", blocks);
      if (!matlab.isEmpty()) {
        Path file = Files.writeString(root.resolve("page.m"), "1;\n" + DRAWING + matlab);
        succeeds(Needs.program("octave-cli") + " --norc --no-history " + file);
      }
    } finally {
      succeeds("palpate " + ResidentPalpate.END_OF_PAGE);
    }
  }

  @Test
  void aWrongCommandWouldBeNoticed() throws Exception {
    Outcome outcome = shell("palpate sample plate no-such-scan.csv --out results\ntrue");
    assertThat(outcome.status).isEqualTo(2);
    assertThat(outcome.output).contains("no-such-scan.csv");
  }

  private static String codeIn(String language, List<Manual.Block> blocks) {
    return blocks.stream()
        .filter(block -> block.isCodeIn(language))
        .map(Manual.Block::text)
        .collect(Collectors.joining());
  }

  private static String asShell(Manual.Block block) {
    Matcher file = Manual.FILE_NAME.matcher(block.text());
    if (file.find()) {
      return "mkdir -p \"$(dirname %1$s)\"; cat > %1$s <<'END_OF_FILE'\n%2$sEND_OF_FILE\n"
          .formatted(file.group(1), block.text());
    }
    return block.language().equals("sh")
        ? Manual.BUILDS_PALPATE.matcher(block.text()).replaceAll("")
        : "";
  }

  private static void succeeds(String script) throws Exception {
    Outcome outcome = shell(script);
    assertThat(outcome.status).withFailMessage("%s", outcome.output).isZero();
  }

  private static Outcome shell(String script) throws Exception {
    Path log = root.resolve("shell.log");
    ProcessBuilder bash =
        new ProcessBuilder("bash", "-exc", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    bash.environment().put("PIPES", root.toString());
    bash.environment().put("CHECKOUT", Needs.checkout("").toString());
    bash.environment().put("PALPATE_PROGRAM", root.resolve("palpate").toString());
    bash.environment()
        .put("PYTHONPATH", Needs.checkout("bundles/connectors/src/main/python").toString());
    bash.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
    Path javaTools = Path.of(System.getProperty("java.home"), "bin");
    bash.environment().merge("PATH", root + ":" + javaTools, (path, own) -> own + ":" + path);
    Process running = bash.start();
    boolean ended = running.waitFor(5, TimeUnit.MINUTES);
    running.descendants().forEach(ProcessHandle::destroyForcibly);
    running.destroyForcibly();
    String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    return new Outcome(
        ended ? running.exitValue() : -1, output.substring(Math.max(0, output.length() - 3000)));
  }
}
