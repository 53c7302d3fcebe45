package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.palpate.testing.Needs;

/** Accounts for each command of the manual that {@link ManualCommandsTest} does not run. */
class UnrunCommandsTest {
  /** Each command, with the words by which {@code .ci/run} does the same. */
  private static final Map<String, String> RUN_BY_CI =
      Map.of(
          ".ci/run", "#!/usr/bin/env bash",
          "mvn verify", "mvn verify --batch-mode",
          "mvn verify -Plint", "mvn verify --batch-mode --no-transfer-progress --threads 2 -Plint",
          "pip install .", "pip install --quiet --force-reinstall --no-deps .",
          "tar -xzf runtime/target/palpate-0.1.0.tar.gz -C /opt && ln -s palpate-0.1.0 /opt/palpate",
              "tar -xzf runtime/target/palpate-*.tar.gz -C ",
          "/opt/palpate/bin/palpate run /opt/palpate/examples/inclusion.yaml",
              "programs/bin/palpate\" run \"my programs/examples/inclusion.yaml\"");

  private static final List<String> NOT_RUN =
      List.of(
          // These need a cluster.
          "sbatch --export=ALL,PALPATE=$HOME/palpate/palpate,BROKER=tcp://$SERVER:61617 examples/slurm/workers.sbatch",
          "scancel --name palpate-workers",
          // These need root and systemd.
          "useradd --system --home-dir /var/lib/palpate palpate",
          "cp /opt/palpate/palpate.service /etc/systemd/system/ && systemctl enable --now palpate",
          // This is for a GPU.
          "mvn package -DskipTests -Pcuda",
          // These would change the build that runs this test.
          "mvn package -DskipTests",
          "mvn package -Pfuzz -DskipTests -pl runtime/core/formats -am -Dfuzz.seconds=300",
          "mvn spotless:apply",
          "mvn test -Pquick -T2");

  private static final Set<String> NO_SHELL =
      Set.of("python", "matlab", "java", "yaml", "json", "log");

  /** A line that starts with a program's name, unlike a study's key, a flag or a diagram. */
  private static final Pattern COMMAND = Pattern.compile("(?m)^[./a-z][\\w./-]*( [^─\\n]*)?$");

  @Test
  void noOtherCommandIsLeftOut() throws IOException {
    assertThat(blocks().stream().flatMap(UnrunCommandsTest::unrunCommands).distinct())
        .as("put a new command in an sh block, where it is run")
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(RUN_BY_CI.keySet().stream(), NOT_RUN.stream()).toList());
  }

  @Test
  void theScriptOfCiRunsItsShare() throws IOException {
    assertThat(Needs.checkout(".ci/run")).content().contains(RUN_BY_CI.values());
  }

  /** {@link ExamplesTest} runs the files that are quoted. */
  @Test
  void anExcerptIsInItsFile() throws IOException {
    int excerpts = 0;
    for (Manual.Block block : blocks()) {
      Matcher source = Manual.EXCERPT.matcher(block.text());
      if (source.find()) {
        assertThat(Files.readAllLines(Needs.checkout(source.group(1))).stream().map(String::strip))
            .containsSubsequence(
                block
                    .text()
                    .lines()
                    .map(UnrunCommandsTest::withoutComment)
                    .filter(line -> !line.isEmpty())
                    .toList());
        excerpts++;
      }
    }
    assertThat(excerpts).isPositive();
  }

  private static Stream<String> unrunCommands(Manual.Block block) {
    if (NO_SHELL.contains(block.language()) || Manual.FILE_NAME.matcher(block.text()).find()) {
      return Stream.empty();
    }
    Pattern unrun = block.language().equals("sh") ? Manual.BUILDS_PALPATE : COMMAND;
    return unrun
        .matcher(block.text())
        .results()
        .map(MatchResult::group)
        .map(UnrunCommandsTest::withoutComment);
  }

  private static String withoutComment(String line) {
    return line.replaceFirst("(^| )#.*", "").strip();
  }

  private static List<Manual.Block> blocks() throws IOException {
    List<Manual.Block> blocks = new ArrayList<>();
    for (Path page : Manual.pages()) {
      blocks.addAll(Manual.blocks(page));
    }
    return blocks;
  }
}
