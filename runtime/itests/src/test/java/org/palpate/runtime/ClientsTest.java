package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Needs;

/** The Python package and the MATLAB function give what the command line gives. */
class ClientsTest {
  private static final String PASSWORD = "a \"päss\\word$";
  private static final int ROWS = 18;
  private static final int COLUMNS = 22;

  private static Lab lab;
  private static Station station;
  private static Path expected;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    int[] shape = {2, ROWS, COLUMNS};
    lab.save("scan.mat", shape, stretchedPlate());
    Path scan = lab.save("scan.npy", shape, stretchedPlate());
    lab.palpate(
            "sample",
            "plate",
            scan,
            "--out",
            folder,
            "--format=mat",
            "--count=2",
            "--steps=2",
            "--seed=5",
            "--spacing=0.5mm",
            "--sign=-1,-1")
        .succeeds();
    expected = folder.resolve("scan");
    Station.publish(lab, "field");
    station =
        new Station(
            lab,
            "--patience",
            0,
            "--password-file",
            Files.writeString(folder.resolve("secret"), PASSWORD));
  }

  @AfterAll
  static void stop() {
    station.close();
  }

  @Test
  void python() throws Exception {
    // The checkout's launcher would build, so this one only starts what is built.
    Path launcher =
        Files.writeString(
            lab.folder.resolve("my palpate"),
            """
            #!/bin/sh
            exec '%1$s/bin/java' -XX:TieredStopAtLevel=1 -Dpalpate.home='%2$s' -cp '%2$s/lib/*' %3$s "$@"
            """
                .formatted(
                    System.getProperty("java.home"),
                    System.getProperty("palpate.home"),
                    Main.class.getName()));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    assertThat(
            printedBy(
                Needs.python("numpy"),
                "-B",
                Needs.checkout("runtime/itests/src/test/python/client_checks.py"),
                station.addresses.page(),
                PASSWORD,
                launcher,
                lab.folder.resolve("scan.npy"),
                expected))
        .contains("Ran 6 tests");
  }

  @Test
  void matlabInOctave() throws Exception {
    Needs.program("curl");
    assertThat(
            printedBy(
                Needs.program("octave-cli"),
                "--norc",
                "--no-history",
                "--path",
                Needs.checkout("runtime/src/main/distribution/matlab"),
                Needs.checkout("runtime/itests/src/test/matlab/client_checks.m"),
                station.addresses.page(),
                PASSWORD,
                lab.folder.resolve("scan.mat"),
                expected))
        .contains("all checks passed");
  }

  /** A stretch that is smaller in a band of columns, with one point missing. */
  private static double[] stretchedPlate() {
    double[] values = new double[2 * ROWS * COLUMNS];
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        values[row * COLUMNS + column] = -0.01 * column + 0.02 * Math.tanh((column - 7) / 3.0);
        values[(ROWS + row) * COLUMNS + column] = -0.004 * row;
      }
    }
    values[3 * COLUMNS + 4] = Double.NaN;
    return values;
  }

  private static String printedBy(Object... command) throws Exception {
    Path printed = lab.folder.resolve("printed");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile());
    builder
        .environment()
        .put("PYTHONPATH", Needs.checkout("bundles/connectors/src/main/python").toString());
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(lab.printed()).isZero();
    return lab.printed();
  }
}
