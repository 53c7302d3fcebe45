package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Needs;

/**
 * {@code sample --exact} through each connector, on the shipped examples. The one unknown is the
 * inclusion's modulus, so that few solves find it.
 */
class ExactConnectorsTest {
  private static final List<String> SMALL =
      List.of(
          "--set=prior.rows=8",
          "--set=prior.columns=8",
          "--set=prior.radius=0.3",
          "--set=prior.centre-x=0.5",
          "--set=prior.centre-y=0.5",
          "--set=prior.modulus={uniform: [0.1, 0.3]}",
          "--set=noise={type: gaussian, relative: 0.02}",
          "--set=generate.count=20",
          "--set=train={steps: 2, batch: 4, architecture: {width: 4}}",
          "--set=sample={count: 8, steps: 2}");

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @Test
  void command() throws IOException {
    Needs.program("awk");
    findsTheModulus("command/springs.yaml");
  }

  @Test
  void fenics() throws IOException {
    Needs.python("dolfin");
    findsTheModulus("fenics/inclusion.yaml", "--set=forward.jobs=1");
  }

  @Test
  void calculix() throws IOException {
    Needs.program("ccx");
    // The example's own mesh takes a second for each solve, so a coarse one is shrunk to its size.
    Path deck =
        Files.writeString(
            lab.folder.resolve("coarse.inp"),
            Files.readString(Needs.checkout("examples/abaqus/gel.inp"))
                .replace("-20.,", "0.,")
                .replace("20.,", "1.,")
                .replace("30.", "1.")
                .replace("-0.3", "-0.01"));
    findsTheModulus("abaqus/inclusion-ccx.yaml", "--set=forward.deck=" + deck);
  }

  @Test
  void umBridge() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path log = lab.folder.resolve("server.log");
    Process server =
        new ProcessBuilder(
                Needs.python("umbridge", "numpy"),
                "-B",
                "-u",
                Needs.checkout("examples/um-bridge/server.py").toString(),
                "" + port)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Station.eventually(() -> assertThat(Files.readString(log)).contains("Running on"));
      findsTheModulus(
          "um-bridge/springs.yaml",
          "--set=forward.url=http://127.0.0.1:" + port,
          "--set=forward.config={rows: 8, columns: 8, height: 1.0, pressure: 0.001}",
          "--set=forward.shape=[8, 8]");
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private void findsTheModulus(String example, String... changes) throws IOException {
    Path study = Needs.checkout("examples").resolve(example);
    List<String> sets = Stream.concat(SMALL.stream(), Stream.of(changes)).toList();
    Path scan = lab.folder.resolve("scan.npy");
    palpate(sets, "train", study, "--out", lab.run).succeeds();
    // This draw is not among those of the dataset.
    double truth =
        palpate(sets, "simulate", study, "--draw=100", "--json", "--out", scan)
            .json()
            .at("/parameters/modulus")
            .asDouble();
    Path out = lab.folder.resolve("exact");
    lab.palpate("sample", lab.run, scan, "--exact", "--out", out).fails(2, "never runs code");

    JsonNode exact =
        palpate(
                sets,
                "sample",
                lab.run,
                scan,
                "--exact",
                "--study",
                study,
                "--solves=40",
                "--json",
                "--out",
                out)
            .json()
            .at("/0/summary/exact");
    assertThat(exact.get("solves").asInt()).isBetween(1, 40);
    assertThat(exact.get("explains-scan").asBoolean()).isTrue();
    // The prior's standard deviation is 0.058.
    assertThat(exact.at("/parameters/modulus/std").asDouble()).isBetween(0.001, 0.03);
    assertThat(exact.at("/parameters/modulus/mean").asDouble()).isCloseTo(truth, within(0.015));
  }

  private Lab.Result palpate(List<String> sets, Object... words) {
    return lab.palpate(Stream.concat(Stream.of(words), sets.stream()).toArray());
  }
}
