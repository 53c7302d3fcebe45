package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.palpate.api.NumericArray;
import org.palpate.chain.ChainPrior;
import org.palpate.chain.PairSums;
import org.palpate.formats.Formats;
import org.palpate.runtime.cli.Palpate;
import org.palpate.testing.Needs;

/** A user's folder, with a plugin jar and a study of the linear Gaussian problem in it. */
final class Lab {
  static final String STUDY =
      """
      name: chain
      seed: 3
      prior: {type: chain}
      forward: {type: pair-sums}
      noise: {type: gaussian, sigma: 0.5}
      generate: {count: 120, shard: 20}
      train: {steps: 12, batch: 16, architecture: {type: unet, width: 8}}
      sample: {count: 20, cases: 1, steps: 4}
      """;

  record Result(int status, String out, String err) {
    Result succeeds() {
      assertThat(status).as(err).isZero();
      return this;
    }

    /** One clear message: the right status, the words, and no stack trace. */
    void fails(int expected, String... words) {
      assertThat(err).contains(words).doesNotContain("\tat ", "org.palpate");
      assertThat(status).as(err).isEqualTo(expected);
      assertThat(out).isEmpty();
    }

    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(succeeds().out);
    }
  }

  final Path folder;
  final Path study;
  final Path run;

  Lab(Path folder) throws IOException {
    this.folder = folder;
    study = Files.writeString(folder.resolve("study.yaml"), STUDY);
    run = folder.resolve("my run");
    plugin("chain.jar", "chain", "org.palpate.api;version=\"[1.0,2)\"");
  }

  /** Packs the test's services as a real bundle, with further empty entries. */
  Path plugin(String file, String name, String imports, String... entries) throws IOException {
    java.util.jar.Manifest manifest = new java.util.jar.Manifest();
    Map.of(
            "Manifest-Version", "1.0",
            "Bundle-ManifestVersion", "2",
            "Bundle-SymbolicName", name,
            "Bundle-Version", "1.2.3",
            "Import-Package", imports,
            "Service-Component", "OSGI-INF/*.xml")
        .forEach(manifest.getMainAttributes()::putValue);
    Path jar = Files.createDirectories(folder.resolve("plugins")).resolve(file);
    Path classes = Needs.checkout("runtime/itests/target/test-classes");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        Stream<Path> files = Files.list(classes.resolve("org/palpate/chain"))) {
      for (Path compiled : files.toList()) {
        out.putNextEntry(new JarEntry(classes.relativize(compiled).toString()));
        Files.copy(compiled, out);
      }
      for (Class<?> service : List.of(ChainPrior.class, PairSums.class)) {
        out.putNextEntry(new JarEntry("OSGI-INF/" + service.getName() + ".xml"));
        out.write(
            """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%1$s">
              <implementation class="%1$s"/><service><provide interface="%2$s"/></service>
            </scr:component>
            """
                .formatted(service.getName(), service.getInterfaces()[0].getName())
                .getBytes(UTF_8));
      }
      for (String entry : entries) {
        out.putNextEntry(new JarEntry(entry));
      }
    }
    return jar;
  }

  /** Runs a command in this JVM. */
  Result palpate(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Palpate.execute(withPlugins(arguments), new PrintWriter(out), new PrintWriter(err));
    return new Result(status, out.toString(), err.toString());
  }

  /** A command on a thread of its own, which closing stops as Ctrl-C would. */
  record Running(Thread thread, Future<Integer> status, StringWriter err) implements AutoCloseable {
    @Override
    public void close() {
      thread.interrupt();
      Station.eventually(() -> assertThat(status).isDone());
    }
  }

  Running inBackground(Object... arguments) {
    StringWriter err = new StringWriter();
    FutureTask<Integer> status =
        new FutureTask<>(
            () ->
                Palpate.execute(
                    withPlugins(arguments), new PrintWriter(err), new PrintWriter(err)));
    Thread thread = new Thread(status);
    thread.start();
    return new Running(thread, status, err);
  }

  /** Runs a stage of the study in the lab's run, with overrides. */
  Result stage(String stage, String... overrides) {
    return palpate(stageArguments(stage, study, run, overrides));
  }

  static Object[] stageArguments(String stage, Path study, Path run, String... overrides) {
    return Stream.concat(
            Stream.of(stage, study, "--out", run), Stream.of(overrides).map(o -> "--set=" + o))
        .toArray();
  }

  /** Starts a command as a process of its own, after a line of shell; it prints to a file. */
  Process start(String shell, Object... arguments) throws IOException {
    String home = System.getProperty("palpate.home");
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                shell + "; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dpalpate.home=" + home,
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-cp",
                home + "/lib/*",
                Main.class.getName()));
    command.addAll(withPlugins(arguments));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("printed").toFile())
        .start();
  }

  String printed() throws IOException {
    return Files.readString(folder.resolve("printed"));
  }

  Path save(String name, int[] shape, double... values) throws IOException {
    new Formats().write(folder.resolve(name), new NumericArray(shape, values));
    return folder.resolve(name);
  }

  Path scan(String name, double... values) throws IOException {
    return save(name, new int[] {values.length}, values);
  }

  static double[] read(Path file) {
    return new Formats().read(file, null).values();
  }

  /** One part of a dataset, across its shards. */
  static double[] stored(Path run, String part) throws IOException {
    try (Stream<Path> files = Files.list(run.resolve("dataset"))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith(part + "-"))
          .sorted()
          .flatMapToDouble(file -> Arrays.stream(read(file)))
          .toArray();
    }
  }

  private List<String> withPlugins(Object... arguments) {
    return Stream.concat(Stream.of(arguments), Stream.of("--plugins", folder.resolve("plugins")))
        .map(Object::toString)
        .toList();
  }
}
