package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.runtime.Station.eventually;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.WholeFiles;
import org.palpate.runtime.platform.Platform;
import org.palpate.study.Catalog;
import org.palpate.study.Origin;
import org.palpate.study.Progress;
import org.palpate.study.Role;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.file.Study;
import org.palpate.study.run.Run;

/** Jars that come and go while Felix runs. */
class HotPluginsTest {
  private static final Path BUILT = Path.of(System.getProperty("palpate.home"));

  private final List<String> problems = new CopyOnWriteArrayList<>();
  private Lab lab;
  private Path folder;

  @BeforeEach
  void setUp(@TempDir Path temporary) throws IOException {
    lab = new Lab(temporary);
    folder = temporary.resolve("plugins");
  }

  @Test
  void allKindsOfServiceArriveAndLeave() throws Exception {
    Path bare = lab.folder.resolve("bare");
    Files.createDirectories(bare.resolve("plugins"));
    copy("org.*", Files.createDirectories(bare.resolve("bundles")));
    Path hot = lab.folder.resolve("hot");
    try (Platform platform = new Platform(bare, List.of(), problems::add)) {
      platform.watch(hot);
      assertThat(Role.all()).allMatch(role -> platform.all(role).isEmpty());
      copy("palpate-{noise,architectures,recipes}*", hot);
      Files.copy(folder.resolve("chain.jar"), hot.resolve("chain.jar"));
      eventually(() -> assertThat(Role.all()).noneMatch(role -> platform.all(role).isEmpty()));
      try (Catalog.Lease services = platform.lease();
          Run run =
              Run.open(
                  Study.read(lab.study, List.of(), services),
                  lab.run,
                  false,
                  Draws.Place.HERE,
                  Progress.SILENT)) {
        WholeFiles.delete(hot);
        eventually(() -> assertThat(Role.all()).allMatch(role -> platform.all(role).isEmpty()));
        // Classes that were never loaded before still load.
        assertThat(run.train().info().plugins()).containsKeys("prior", "forward", "architecture");
      }
    }
    assertThat(problems).isEmpty();
  }

  @Test
  void aBadReplacementOrARivalHarmsNothing() throws Exception {
    try (Platform platform = new Platform(BUILT, List.of(), problems::add)) {
      platform.watch(folder);
      Origin working = origin(platform);
      byte[] whole = Files.readAllBytes(folder.resolve("chain.jar"));
      Files.write(folder.resolve("chain.jar"), Arrays.copyOf(whole, whole.length / 2));
      lab.plugin("a rival.jar", "rival", "org.palpate.api");
      eventually(
          () ->
              assertThat(String.join("\n", problems))
                  .contains(
                      "only half copied", "stays in service", "since chain has that type already"));
      lab.plugin("chain.jar", "chain", "org.palpate.api;version=\"[9,10)\"");
      eventually(
          () -> assertThat(String.join("\n", problems)).contains("built for a newer Palpate"));
      assertThat(origin(platform)).isEqualTo(working);
      Files.delete(folder.resolve("chain.jar"));
      eventually(() -> assertThat(origin(platform).bundle()).isEqualTo("rival"));
    }
  }

  @Test
  void aJarThatComesChangesAndGoesIsReportedOnce() throws Exception {
    List<String> news = new ArrayList<>();
    try (Platform platform = new Platform(BUILT, List.of(), problems::add)) {
      platform.reportJarsTo(news::add);
      platform.load(folder);
      platform.load(folder);
      lab.plugin("chain.jar", "chain", "org.palpate.api", "doubled");
      platform.load(folder);
      Files.delete(folder.resolve("chain.jar"));
      platform.load(folder);
    }
    assertThat(news)
        .map(line -> line.replaceFirst(" \\(\\p{XDigit}{8}\\)", ""))
        .containsExactly(
            "plugin chain.jar was loaded: chain 1.2.3, with forward model pair-sums, prior chain",
            "plugin chain.jar has changed: chain 1.2.3, with forward model pair-sums, prior chain",
            "plugin chain.jar is no longer in service: chain 1.2.3, with forward model pair-sums, prior chain");
  }

  @Test
  void aHundredReloadsLeakNoClassLoader() throws Exception {
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    try (Platform platform = new Platform(BUILT, List.of(), problems::add)) {
      for (int version = 0; version < 100; version++) {
        lab.plugin("chain.jar", "chain", "org.palpate.api", "version-" + version);
        platform.load(folder);
        loaders.add(use(platform));
      }
      eventually(
          () -> {
            System.gc();
            assertThat(loaders.stream().filter(loader -> loader.get() != null).toList())
                .containsExactly(loaders.get(99));
          });
    }
  }

  private WeakReference<ClassLoader> use(Platform platform) throws Exception {
    try (Catalog.Lease services = platform.lease();
        Draws draws =
            Draws.Place.HERE.start(Study.read(lab.study, List.of(), services), new int[] {0})) {
      assertThat(draws.next()).isInstanceOf(Outcome.Solved.class);
      return new WeakReference<>(
          services
              .find(Role.FORWARD, "pair-sums")
              .orElseThrow()
              .service()
              .getClass()
              .getClassLoader());
    }
  }

  private static Origin origin(Platform platform) {
    return platform.find(Role.FORWARD, "pair-sums").orElseThrow().origin();
  }

  private static void copy(String glob, Path target) throws IOException {
    try (var jars = Files.newDirectoryStream(BUILT.resolve("bundles"), glob)) {
      for (Path jar : jars) {
        Files.copy(jar, target.resolve(jar.getFileName()));
      }
    }
  }
}
