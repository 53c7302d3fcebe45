package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.InputException;
import org.palpate.study.model.Model;
import org.palpate.study.store.Archive;
import org.palpate.testing.Mutations;
import org.palpate.testing.Needs;

/**
 * A run as each release stored it must open, whole, in this one, with the plugin jar of its day.
 * Never make a stored run again: add a folder for the new versions.
 */
class StoredFormatsTest {
  @ParameterizedTest
  @ValueSource(strings = {"v1/field", "v1/ncsn", "v1/painted"})
  void aStoredRunOpensAndAnswersAsItDid(String name, @TempDir Path folder) throws IOException {
    Lab lab = new Lab(folder);
    Path stored = Needs.checkout("runtime/src/test/resources/stored/" + name);
    Files.copy(
        stored.resolveSibling("chain.jar"),
        folder.resolve("plugins/chain.jar"),
        StandardCopyOption.REPLACE_EXISTING);
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, lab.run.resolve(stored.relativize(file)));
      }
    }
    Path study = lab.run.resolve("study.yaml");
    lab.palpate("sample", lab.run, stored.resolve("scan.npy"), "--out", folder).succeeds();
    assertThat(Lab.read(folder.resolve("scan/samples.npy")))
        .containsExactly(Lab.read(stored.resolve("expected-samples.npy")), within(1e-3));
    assertThat(lab.palpate("train", study, "--out", lab.run).succeeds().err())
        .contains("pairs, up to date", "normalize: up to date", "train: up to date");
    Files.delete(lab.run.resolve("model.zip"));
    assertThat(lab.palpate("train", study, "--out", lab.run).succeeds().err())
        .contains("carrying on from step 12");
    assertThat(Model.read(lab.run).id()).isEqualTo(Model.read(stored).id());
    assertThat(
            lab.palpate("generate", study, "--out", lab.run, "--set", "generate.count=110")
                .succeeds()
                .err())
        .contains("110 pairs, 10 drawn");
  }

  @Test
  void aDamagedModelIsReadOrRefused(@TempDir Path folder) throws Exception {
    Path stored = Needs.checkout("runtime/src/test/resources/stored/v1/painted/model.zip");
    Path copy = folder.resolve("model.zip");
    Mutations.survive(
        Files.readAllBytes(stored),
        300,
        bytes -> Model.read(Files.write(copy, bytes)).facts(),
        InputException.class);
    for (String entry : List.of("model.json", "normalization.json")) {
      Mutations.survive(
          Archive.read(stored).bytes(entry),
          300,
          bytes -> {
            Archive.read(stored).put(entry, new String(bytes, StandardCharsets.UTF_8)).write(copy);
            Model.read(copy).facts();
          },
          InputException.class);
    }
  }
}
