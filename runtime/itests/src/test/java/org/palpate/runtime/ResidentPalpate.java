package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.palpate.runtime.cli.Palpate;

/**
 * Runs the commands that a shell script passes to it, all in one JVM, since a JVM for each command
 * of the manual would take minutes. It also cuts trainings down to a few draws and steps.
 */
final class ResidentPalpate {
  /** The script that stands in for {@code palpate}. Its folder holds two named pipes. */
  static final String SCRIPT =
      """
      #!/bin/bash
      printf '%s\\0' "$@" > "$PIPES/request"
      read -r status < "$PIPES/reply"
      cat "$PIPES/out"
      cat "$PIPES/err" >&2
      exit "$status"
      """;

  /** The request that stops the servers and the workers. */
  static final String END_OF_PAGE = "end-of-page";

  private static final Pattern READY = Pattern.compile("broker: | works for ");
  private static final List<String> SMALL_RUN =
      List.of(
          "--set=generate.count=24",
          "--set=train.steps=2",
          "--set=train.batch=4",
          "--set=sample={count: 4, cases: 1, steps: 2}");
  private static final Map<String, List<String>> SMALLER =
      Map.of(
          "run", SMALL_RUN,
          "generate", SMALL_RUN,
          "normalize", SMALL_RUN,
          "train", SMALL_RUN,
          "sample", List.of("--count=8"),
          "check", List.of("--cases=10", "--count=10"),
          "reference", List.of("--draws=40"));

  private final Path pipes;
  private final List<Thread> servers = new ArrayList<>();

  private ResidentPalpate(Path pipes) {
    this.pipes = pipes;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    ResidentPalpate resident = new ResidentPalpate(Path.of(arguments[0]));
    while (true) {
      resident.answerOne();
    }
  }

  private void answerOne() throws IOException, InterruptedException {
    List<String> words;
    try (var request = Files.newInputStream(pipes.resolve("request"))) {
      StringWriter text = new StringWriter();
      new InputStreamReader(request, UTF_8).transferTo(text);
      words = List.of(text.toString().split("\0", 0));
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        switch (words.get(0)) {
          case END_OF_PAGE -> stopServers();
          case "serve" -> {
            // A reader stops one server before starting the next.
            stopServers();
            yield startServer(words, err);
          }
          case "worker" -> startServer(words, err);
          default -> Palpate.execute(smaller(words), new PrintWriter(out), new PrintWriter(err));
        };
    Files.writeString(pipes.resolve("out"), out.toString());
    Files.writeString(pipes.resolve("err"), err.toString());
    Files.writeString(pipes.resolve("reply"), status + "\n");
  }

  /** A later {@code --set} wins, but any other flag may be given only once. */
  private static List<String> smaller(List<String> words) {
    Set<String> given = words.stream().map(ResidentPalpate::flagName).collect(Collectors.toSet());
    List<String> flags = new ArrayList<>(SMALLER.getOrDefault(words.get(0), List.of()));
    if (given.contains("--exact")) {
      flags.add("--solves=60");
    }
    flags.removeIf(flag -> !flag.startsWith("--set") && given.contains(flagName(flag)));
    List<String> all = new ArrayList<>(words);
    all.addAll(words.contains("--") ? words.indexOf("--") : words.size(), flags);
    return all;
  }

  private static String flagName(String word) {
    return word.split("=", 2)[0];
  }

  private int startServer(List<String> words, StringWriter said) throws InterruptedException {
    Thread server =
        new Thread(() -> Palpate.execute(words, new PrintWriter(said), new PrintWriter(said)));
    servers.add(server);
    server.start();
    while (server.isAlive() && !READY.matcher(said.toString()).find()) {
      server.join(50);
    }
    return server.isAlive() ? 0 : 1;
  }

  private int stopServers() throws InterruptedException {
    while (!servers.isEmpty()) {
      Thread server = servers.remove(servers.size() - 1);
      server.interrupt();
      server.join();
    }
    return 0;
  }
}
