package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.runtime.Station.eventually;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Needs;

/** The archive's launcher: its class cache, and its choice of a compiler. */
class LauncherTest {
  private static final Path STORED =
      Needs.checkout("runtime/itests/src/test/resources/stored/v1/field");

  private Path folder;
  private Path launcher;
  private Path cache;

  @BeforeEach
  void install(@TempDir Path temporary) throws IOException {
    folder = temporary;
    cache = folder.resolve("my cache/palpate");
    Path home = folder.resolve("my programs");
    Path source = Needs.checkout("runtime/src/main/distribution");
    launcher = Files.createDirectories(home.resolve("bin")).resolve("palpate");
    Files.copy(source.resolve("bin/palpate"), launcher);
    Files.createSymbolicLink(home.resolve("libexec"), source.resolve("libexec"));
    for (String part : List.of("lib", "bundles", "plugins")) {
      Files.createSymbolicLink(
          home.resolve(part), Path.of(System.getProperty("palpate.home"), part));
    }
  }

  @AfterEach
  void removeLinks() throws IOException {
    for (String part : List.of("libexec", "lib", "bundles", "plugins")) {
      Files.delete(folder.resolve("my programs").resolve(part));
    }
  }

  @Test
  void theFirstSampleLeavesAClassCacheThatMayBeDamaged() throws Exception {
    assertThat(run("", "sample", STORED, STORED.resolve("scan.npy"), "--out", "out"))
        .isEqualTo("scan: out/scan/report.html\n");
    eventually(() -> assertThat(cache.toFile().list()).singleElement().asString().endsWith(".jsa"));
    String logged = "-Xlog:class+load:file=loaded.txt";
    String shared = Main.class.getName() + " source: shared objects file";
    assertThat(run(logged, "models", "--json")).isEqualTo("[ ]\n");
    assertThat(folder.resolve("loaded.txt")).content().contains(shared);

    File file = cache.toFile().listFiles()[0];
    byte[] bytes = Files.readAllBytes(file.toPath());
    bytes[bytes.length / 4] ^= 1;
    Files.delete(file.toPath());
    Files.write(file.toPath(), bytes);
    assertThat(run(logged, "models", "--json")).isEqualTo("[ ]\n");
    assertThat(folder.resolve("loaded.txt")).content().doesNotContain(shared);
    assertThat(folder.resolve("errors")).isEmptyFile();
  }

  @Test
  void aCacheThatCannotBeMadeIsDoneWithout() throws Exception {
    Files.createFile(cache.getParent());
    assertThat(run("", "sample", "--help")).startsWith("Usage: palpate sample");
    assertThat(folder.resolve("errors")).isEmptyFile();
  }

  @Test
  void onlyShortCommandsGoWithoutTheOptimizingCompiler() throws Exception {
    Files.write(folder.resolve("small scan"), new byte[3_000_000]);
    Files.write(folder.resolve("model.zip"), new byte[5_000_000]);
    assertThat(isQuick("sample", "model.zip", "small scan", "--count", "200")).isTrue();
    assertThat(isQuick("sample", "model.zip", "small scan", "small scan")).isFalse();
    assertThat(isQuick("sample", "model.zip", "small scan", "--count=5000")).isFalse();
    assertThat(isQuick("sample", "model.zip", "small scan", "--study", "s.yaml")).isFalse();
    assertThat(isQuick("train", "s.yaml")).isFalse();
  }

  private boolean isQuick(Object... arguments) throws Exception {
    // Java prints its flags and its version, and ends.
    run("-Xshare:auto -XX:+PrintCommandLineFlags -version", arguments);
    return Files.readString(folder.resolve("errors")).contains("TieredStopAtLevel=1");
  }

  /** What a command that succeeds prints on standard output. */
  private String run(String javaOptions, Object... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("sh", launcher.toString()));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("output").toFile())
            .redirectError(folder.resolve("errors").toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("XDG_CACHE_HOME", String.valueOf(cache.getParent()));
    builder.environment().put("PALPATE_JAVA_OPTIONS", javaOptions);
    assertThat(builder.start().waitFor()).as(Files.readString(folder.resolve("errors"))).isZero();
    return Files.readString(folder.resolve("output"));
  }
}
