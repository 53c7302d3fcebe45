package org.palpate.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedTest {
  @Test
  void itTrainsAndAnswers(@TempDir Path folder) throws Exception {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            prior: {type: gaussian-field, rows: 2, columns: 2, mean: 5, sd: 0.1, length: 0.5}
            forward: {type: quasi-static, top: {displacement-y: -0.01}, bottom: {displacement-y: 0}, pinned: [bottom-left], measure: vertical}
            noise: {type: gaussian, relative: 0.05}
            generate: {count: 20}
            train: {steps: 2, batch: 4, architecture: {width: 4}}
            """);
    Path scan = Files.writeString(folder.resolve("scan.txt"), "-0.0075 -0.0075\n-0.0025 -0.0025\n");
    Path palpate = Path.of(System.getProperty("palpate.checkout"), "runtime/target/palpate");
    Embedded.main(
        Stream.of(palpate, study, scan, folder).map(Path::toString).toArray(String[]::new));
    assertThat(folder.resolve("scan/summary.json")).content().contains("\"count\" : 100");
  }
}
