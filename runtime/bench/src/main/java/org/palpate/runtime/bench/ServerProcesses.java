package org.palpate.runtime.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.palpate.formats.WholeFiles;
import org.palpate.queues.Broker;
import org.palpate.server.Home;
import org.palpate.server.Server;
import org.palpate.study.Ports;

/** Servers and workers as processes of their own, which end with the benchmark. */
final class ServerProcesses implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  private final Path folder;
  private final String password = UUID.randomUUID().toString();
  private final Map<Process, Path> logs = new LinkedHashMap<>();
  private final int brokerPort = Ports.free("127.0.0.1", 0, 0, "the broker", "the free ports");
  private final Path temporary;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private List<String> javaOptions = List.of();
  final Home home;

  /** Empties {@code folder}, and works there. */
  ServerProcesses(Path folder) throws IOException {
    this(folder, folder);
  }

  /** The same, with the home and the processes' temporary files on {@code disk}. */
  ServerProcesses(Path folder, Path disk) throws IOException {
    this.folder = folder;
    WholeFiles.delete(folder);
    Files.createDirectories(folder);
    home = new Home(disk.resolve("home")).prepared();
    temporary = Files.createDirectories(disk.resolve("tmp")).toAbsolutePath();
  }

  static void await(Callable<Boolean> condition) throws Exception {
    await(PATIENCE, Duration.ofMillis(20), condition);
  }

  static void await(Duration patience, Duration interval, Callable<Boolean> condition)
      throws Exception {
    Instant end = Instant.now().plus(patience);
    while (!condition.call()) {
      if (Instant.now().isAfter(end)) {
        throw new IOException("the benchmark has stalled; the logs are in its --out folder");
      }
      Thread.sleep(interval.toMillis());
    }
  }

  /** Gives further options to the Java of the processes that start from now on. */
  void useJavaOptions(String... options) {
    javaOptions = List.of(options);
  }

  Broker broker() {
    return new Broker("tcp://127.0.0.1:" + brokerPort, "palpate", password);
  }

  Process server(String... flags) throws IOException {
    return start(
        Stream.concat(
            Stream.of(
                "serve",
                "--home",
                home.path().toString(),
                "--port",
                "0",
                "--broker-port",
                "" + brokerPort),
            Stream.of(flags)));
  }

  Process worker() throws IOException {
    return start(Stream.of("worker", "--broker", broker().toString()));
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    URI page = URI.create(Server.Addresses.of(home).orElseThrow().page());
    return http.send(
        HttpRequest.newBuilder(page.resolve(path)).timeout(Duration.ofMinutes(5)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** How often the processes have printed these words. */
  int timesPrinted(String words) throws IOException {
    int times = 0;
    for (Path log : logs.values()) {
      times += (int) Files.readAllLines(log).stream().filter(line -> line.contains(words)).count();
    }
    return times;
  }

  /** Waits until the processes that are alive have started. */
  void awaitReady() throws Exception {
    for (var started : logs.entrySet()) {
      await(
          () ->
              !started.getKey().isAlive()
                  || Pattern.compile(" works for |page: ")
                      .matcher(Files.readString(started.getValue()))
                      .find());
    }
  }

  /** A command of this Palpate, with this JVM's options, that prints to a file. */
  static ProcessBuilder palpate(List<String> arguments, Path log) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), "org.palpate.runtime.Main"));
    command.addAll(arguments);
    return new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
  }

  private Process start(Stream<String> arguments) throws IOException {
    Path log = folder.resolve("process-" + logs.size() + ".log");
    ProcessBuilder builder = palpate(arguments.toList(), log);
    builder.command().add(1, "-Djava.io.tmpdir=" + temporary);
    builder.command().addAll(builder.command().indexOf("-cp"), javaOptions);
    // The launcher gives this to every server and worker.
    builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
    builder.environment().put("PALPATE_BROKER_PASSWORD", password);
    Process process = builder.start();
    logs.put(process, log);
    return process;
  }

  @Override
  public void close() {
    logs.keySet().forEach(Process::destroy);
    // The id of a process that ended long ago may be another's by now, and onExit would wait for
    // that.
    for (Process process : logs.keySet().stream().filter(Process::isAlive).toList()) {
      process.onExit().completeOnTimeout(process, 1, TimeUnit.MINUTES).join();
      if (process.isAlive()) {
        process.destroyForcibly().onExit().join();
      }
    }
  }
}
