package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.runtime.bench.Benchmark;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.study.file.Study;
import org.palpate.testing.Needs;

/** The manual against the product: its settings, study snippets, commands and links. */
class DocsTest {
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]*)(?:#([^)]*))?\\)");
  private static final Pattern EXAMPLE = Pattern.compile("(?<![\\w/])examples/[\\w/.-]*\\w");

  private static final Pattern STUDY_KEY =
      Pattern.compile("(?m)^(prior|forward|noise|data|generate|train|sample|infer|invariant-to):");

  private static final Pattern SCRIPT = Pattern.compile("[\\w-]+\\.py\\b");

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    Files.delete(folder.resolve("plugins/chain.jar"));
  }

  @Test
  void theSettingsPageIsWhatTheDeclarationsGive() throws IOException {
    assertThat(Files.readString(Needs.checkout("docs/reference/settings.md")))
        .as("run ./palpate settings > docs/reference/settings.md")
        .isEqualTo(lab.palpate("settings").succeeds().out());
  }

  /**
   * A snippet's sections replace those of a small study, which must then read and, if it can,
   * solve. A snippet that is a whole file is left to {@link ManualCommandsTest}.
   */
  @Test
  void everyStudySnippetWorks() throws IOException {
    for (String file :
        List.of(
            "gel.inp",
            "model.py",
            "prior.py",
            "segmentations.npy",
            "fields.npy",
            "scans.mat",
            "meshes")) {
      Files.writeString(lab.folder.resolve(file), "");
    }
    List<String> snippets =
        blocks("yaml").stream()
            .filter(text -> STUDY_KEY.matcher(text).find())
            .filter(text -> !Manual.FILE_NAME.matcher(text).find())
            .toList();
    assertThat(snippets).hasSizeGreaterThan(8);
    try (Host host = new Host(List.of(), Progress.SILENT)) {
      for (String snippet : snippets) {
        StringBuilder text = new StringBuilder(snippet.replace("../common, ", ""));
        Map.of(
                "prior",
                "circular-inclusion",
                "forward",
                "{type: block-means, block: 1}",
                "noise",
                "[]")
            .forEach(
                (key, value) -> {
                  if (!Pattern.compile("(?m)^(data|" + key + "):").matcher(snippet).find()) {
                    text.append(key).append(": ").append(value).append('\n');
                  }
                });
        Files.writeString(lab.study, text);
        for (MatchResult script : SCRIPT.matcher(snippet).results().toList()) {
          Files.writeString(lab.folder.resolve(script.group()), "");
        }
        Study.read(lab.study, List.of(), host.catalog());
        if (!Pattern.compile("file:|script:|deck:|command:|worker-files|parameters:")
            .matcher(snippet)
            .find()) {
          lab.palpate("simulate", lab.study, "--out", lab.folder.resolve("y.npy")).succeeds();
        }
      }
    }
  }

  @Test
  void everyLinkAndExampleExists() throws IOException {
    for (Path page : Manual.pages()) {
      String text = Files.readString(page);
      EXAMPLE
          .matcher(text)
          .results()
          .forEach(found -> assertThat(Needs.checkout(found.group())).exists());
      for (MatchResult link : LINK.matcher(text).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link of %s", page).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("%s, from %s", target, page).contains(link.group(2));
        }
      }
    }
  }

  @Test
  void everyBenchmarkIsListed() throws IOException {
    String page = Files.readString(Needs.checkout("docs/benchmarks.md"));
    assertThat(Benchmark.values())
        .allSatisfy(
            benchmark ->
                assertThat(page).containsPattern("`(bench )?" + benchmark.word() + "[ `]"));
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceFirst("#+ ", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\w -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  private static List<String> blocks(String language) throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Path page : Manual.pages()) {
      Manual.blocks(page).stream()
          .filter(block -> block.language().equals(language))
          .forEach(block -> blocks.add(block.text()));
    }
    return blocks;
  }
}
