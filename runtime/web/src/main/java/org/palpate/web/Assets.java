package org.palpate.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.palpate.report.Explorer;

/** The files of the page. */
final class Assets {
  private Assets() {}

  static Reply page() {
    return new Reply(200, "text/html; charset=utf-8", text("index.html"));
  }

  /** The explorer and the page's files as one script, in which each may use what others declare. */
  static Reply script() {
    String own =
        Stream.of("common", "options", "upload", "result", "jobs", "quantities", "loss", "page")
            .map(name -> text(name + ".js"))
            .collect(Collectors.joining("\n"));
    String script = "%s(() => {\n\"use strict\";\n%s})();\n".formatted(Explorer.SCRIPT, own);
    return new Reply(200, "text/javascript; charset=utf-8", script);
  }

  static Reply style() {
    return new Reply(200, "text/css; charset=utf-8", text("page.css") + Explorer.STYLE);
  }

  static String text(String name) {
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
