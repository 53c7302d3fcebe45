package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.study.model.Model;
import org.palpate.testing.Needs;

/**
 * A run as each release stored it must open, whole, in this one. Never make a stored run again: add
 * a folder for the new versions.
 */
class StoredFormatsTest {
  @ParameterizedTest
  @ValueSource(strings = "v1")
  void aStoredRunOpensAndAnswersAsItDid(String version, @TempDir Path folder) throws IOException {
    Lab lab = new Lab(folder);
    Path stored = Needs.checkout("runtime/src/test/resources/stored/" + version);
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, lab.run.resolve(stored.relativize(file)));
      }
    }
    Path study = lab.run.resolve("study.yaml");
    lab.palpate("sample", lab.run, lab.scan("s.npy", 10, 0.5, 3), "--out", folder).succeeds();
    assertThat(Lab.read(folder.resolve("s/samples.npy")))
        .containsExactly(Lab.read(stored.resolve("expected-samples.npy")), within(1e-3));
    assertThat(lab.palpate("train", study, "--out", lab.run).succeeds().err())
        .contains("pairs, up to date", "normalize: up to date", "train: up to date");

    Files.delete(lab.run.resolve("model.zip"));
    assertThat(lab.palpate("train", study, "--out", lab.run).succeeds().err())
        .contains("carrying on from step 12");
    assertThat(Model.read(lab.run).id()).isEqualTo(Model.read(stored).id());
  }
}
