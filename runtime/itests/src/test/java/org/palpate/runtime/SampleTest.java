package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code sample} and {@code inspect} as users call them. */
class SampleTest {
  private static Lab lab;
  private static Path scan;
  @TempDir Path out;

  @BeforeAll
  static void train(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    lab.stage("train").succeeds();
    scan = lab.scan("Größe & <b>.npy", 10, 0.5, 3);
  }

  private double[] samples(Object... flags) {
    lab.palpate(
            Stream.concat(Stream.of("sample", lab.run, scan, "--out", out), Stream.of(flags))
                .toArray())
        .succeeds();
    return Lab.read(out.resolve("Größe & <b>/samples.npy"));
  }

  @Test
  void aSampleDependsOnTheSeedAndItsNumberAlone() {
    double[] many = samples("--count", 700, "--seed", 5);
    assertThat(samples("--count", 700, "--seed", 5)).isEqualTo(many);
    assertThat(samples("--count", 3, "--seed", 5))
        .containsExactly(Arrays.copyOf(many, 12), within(1e-4));
    assertThat(samples("--count", 3, "--seed", 6)[0]).isNotCloseTo(many[0], within(1e-4));
  }

  @Test
  void aResultHasItsFilesAndLeavesTheUsersAlone() throws IOException {
    Path result = Files.createDirectory(out.resolve("Größe & <b>"));
    Files.writeString(result.resolve("notes.txt"), "mine");
    samples("--format", "mat,tiff");
    assertThat(result.toFile().list())
        .contains("mean.npy", "std.npy", "summary.json", "mean.png", "mean.mat", "std.tif");
    assertThat(result.resolve("report.html"))
        .content()
        .contains("&lt;b&gt;")
        .doesNotContain("& <b>");
    samples();
    assertThat(result.toFile().list()).contains("notes.txt").doesNotContain("mean.mat");
    assertThat(out.toFile().list()).hasSize(1);
  }

  @Test
  void scansOfOneNameEachGetAResult() throws IOException {
    lab.palpate(
            "sample",
            lab.run,
            lab.scan("a/s.npy", 9, 0, 3),
            lab.scan("b/s.npy", 11, 0, 3),
            "--out",
            out)
        .succeeds();
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("s", "s-2");
  }

  @Test
  void habitsComeFromFlagsOrAFile() throws IOException {
    double[] plain = samples();
    Path other = lab.scan("negated.npy", -1, -0.05, -0.3);
    Path habits = Files.writeString(lab.folder.resolve("scanner.yaml"), "unit: cm\nsign: 1\n");
    assertThat(
            lab.palpate("sample", lab.run, other, "--out", out, "--habits", habits, "--sign", "-1")
                .succeeds()
                .err())
        .contains("cm");
    assertThat(Lab.read(out.resolve("negated/samples.npy"))).containsExactly(plain, within(1e-4));

    Path dropped = lab.scan("inbox/dropped.npy", 1, 0.05, 0.3);
    Files.writeString(dropped.resolveSibling("habits.yaml"), "unit: cm\n");
    lab.palpate("sample", lab.run, dropped, "--out", out).succeeds();
    assertThat(Lab.read(out.resolve("dropped/samples.npy"))).containsExactly(plain, within(1e-4));
  }

  @Test
  void badInputIsRefusedBeforeAnyWork() throws IOException {
    lab.palpate("sample", lab.run, scan, lab.scan("long.npy", 1, 2, 3, 4), "--out", out)
        .fails(2, "long.npy", "4", "3");
    Path cut =
        Files.write(lab.folder.resolve("cut.npy"), Arrays.copyOf(Files.readAllBytes(scan), 135));
    lab.palpate("sample", lab.run, cut, "--out", out).fails(2, "cut.npy");
    lab.palpate("sample", lab.run, lab.scan("hole.npy", 10, Double.NaN, 3), "--out", out)
        .fails(2, "not trained for holes", "missing");
    lab.palpate("sample", lab.run, scan, "--out", out, "--count", 0)
        .fails(2, "--count", "at least 1");
    lab.palpate("sample", lab.run, scan, "--out", scan).fails(2, "is a file");
    lab.palpate("sample", lab.folder, scan, "--out", out).fails(2, "no model.zip");
    lab.palpate("sample", scan, scan, "--out", out).fails(2, "zip");
    lab.palpate("sampel").fails(2, "sample");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void aDamagedModelIsNamed() throws IOException {
    byte[] model = Files.readAllBytes(lab.run.resolve("model.zip"));
    Path half = Files.write(out.resolve("half.zip"), Arrays.copyOf(model, model.length / 2));
    lab.palpate("sample", half, scan, "--out", out).fails(2, "half.zip", "truncated");
    model[model.length - 5000] ^= 1;
    lab.palpate("sample", Files.write(out.resolve("bit.zip"), model), scan, "--out", out)
        .fails(2, "bit.zip", "checksum");
  }

  @Test
  void aModelAloneIsEnough(@TempDir Path elsewhere) throws IOException {
    Lab bare = new Lab(elsewhere);
    Files.delete(elsewhere.resolve("plugins/chain.jar"));
    Path model = Files.copy(lab.run.resolve("model.zip"), elsewhere.resolve("copy.zip"));
    assertThat(bare.palpate("sample", model, scan, "--out", elsewhere).succeeds().err())
        .contains("No quantities");
    assertThat(Lab.read(elsewhere.resolve("Größe & <b>/samples.npy"))).isEqualTo(samples());
  }

  @Test
  void inspectShowsArraysRunsAndModels() throws IOException {
    Path text = Files.writeString(out.resolve("scan.csv"), "1,5;2,5\r\n3,5;NaN\r\n");
    assertThat(
            lab.palpate("inspect", text, "--transpose", "--out", out.resolve("x.npy"), "--json")
                .json()
                .get("max")
                .asDouble())
        .isEqualTo(3.5);
    assertThat(Lab.read(out.resolve("x.npy"))).containsExactly(1.5, 3.5, 2.5, Double.NaN);
    assertThat(lab.palpate("inspect", lab.run).succeeds().out())
        .contains("draws: 120", "checkpoint at step: 12");
    assertThat(lab.palpate("inspect", lab.run.resolve("model.zip")).succeeds().out())
        .contains("forward from: chain 1.2.3", "sigma: 0.5");
  }
}
