package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where things lie in a server's folder. */
public record Home(Path path) {
  /** Plugin jars. */
  public Path plugins() {
    return path.resolve("plugins");
  }

  /** The server's log. */
  public Path log() {
    return path.resolve("palpate.log");
  }

  /** The addresses that a running server listens on. */
  public Path addresses() {
    return path.resolve("server.json");
  }

  Path routes() {
    return path.resolve("routes");
  }

  Path components() {
    return path.resolve("components");
  }

  Path studies() {
    return path.resolve("studies");
  }

  Path runs() {
    return path.resolve("runs");
  }

  Path models() {
    return path.resolve("models");
  }

  Path model(String name) {
    return models().resolve(name + ".zip");
  }

  Path inbox() {
    return path.resolve("inbox");
  }

  Path results() {
    return path.resolve("results");
  }

  Path failed() {
    return path.resolve("failed");
  }

  /** A part of the server's own state. */
  Path state(String name) {
    return path.resolve(".palpate").resolve(name);
  }

  /** The folders that every home has. */
  List<Path> folders() {
    return List.of(
        plugins(),
        routes(),
        components(),
        studies(),
        models(),
        inbox(),
        results(),
        failed(),
        state("jobs"));
  }

  /** Makes the folders that are missing. */
  public Home prepared() throws IOException {
    for (Path folder : Stream.concat(Stream.of(path), folders().stream()).toList()) {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    }
    return this;
  }
}
