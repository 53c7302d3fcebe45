package org.palpate.routes;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.WrappedFile;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.study.file.Section;
import org.palpate.study.posterior.KnownValues;

/** Reads paths and options from a message. */
final class Messages {
  private Messages() {}

  /** The file that a body names: a path, its text, or what Camel's file consumer delivers. */
  static Path file(Exchange exchange, String what) {
    Object body = exchange.getMessage().getBody();
    Object named = body instanceof WrappedFile<?> wrapped ? wrapped.getFile() : body;
    if (named instanceof Path || named instanceof java.io.File || named instanceof String) {
      return Path.of(named.toString());
    }
    throw new InputException("the message's body must be the path of " + what);
  }

  /** {@code palpate:open}: a path becomes its file, which other components can then send on. */
  static void open(Exchange exchange) {
    java.io.File file = file(exchange, "a file").toFile();
    exchange.getMessage().setBody(file);
    exchange.getMessage().setHeader(Headers.FILE_NAME, file.getName());
  }

  static Optional<Path> path(Exchange exchange, String header) {
    return Optional.ofNullable(exchange.getMessage().getHeader(header))
        .map(value -> Path.of(value.toString()));
  }

  static List<String> overrides(Exchange exchange) {
    return list(exchange, Headers.SET);
  }

  /** A header that holds one value or several, as texts. */
  static List<String> list(Exchange exchange, String header) {
    Object given = exchange.getMessage().getHeader(header);
    Stream<?> items =
        given instanceof Collection<?> many ? many.stream() : Stream.ofNullable(given);
    return items.map(Object::toString).toList();
  }

  /** The endpoint's options, overlaid by the message's. */
  static Settings options(Exchange exchange, List<Setting<?>> declared, Map<String, String> own) {
    Map<String, String> all = new LinkedHashMap<>(own);
    if (exchange.getMessage().getHeader(Headers.OPTIONS) instanceof Map<?, ?> more) {
      more.forEach((key, value) -> all.put(key.toString(), value.toString()));
    }
    Object known = exchange.getMessage().getHeader(Headers.KNOWN);
    if (known != null && declared.contains(KnownValues.SETTING)) {
      all.put(KnownValues.SETTING.name(), known.toString());
    }
    return Section.ofFlags(declared, all);
  }
}
