package org.palpate.routes;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.palpate.study.store.Format;

/**
 * An event that {@code palpate:events} delivers to routes.
 *
 * @param facts the headers of its message
 */
public record Event(String name, Map<String, Object> facts) {
  static final List<String> NAMES = List.of("stage-finished", "scan-answered", "scan-refused");

  /** A stage of a run has succeeded. */
  public static Event stageFinished(String stage, Path run) {
    return new Event(NAMES.get(0), Map.of(Headers.STAGE, stage, Headers.RUN, run.toString()));
  }

  /** All files of a scan's result have been written. */
  public static Event scanAnswered(Path scan, Path model, Path result, List<String> warnings) {
    return new Event(
        NAMES.get(1),
        Map.of(
            Headers.SCAN,
            scan.toString(),
            Headers.MODEL,
            model.toString(),
            Headers.RESULT,
            result.toString(),
            Headers.NAME,
            String.valueOf(result.getFileName()),
            Headers.REPORT,
            result.resolve("report.html").toString(),
            Headers.WARNINGS,
            warnings));
  }

  /** A scan cannot be answered. */
  public static Event scanRefused(Path scan, Path model, String reason) {
    return new Event(
        NAMES.get(2),
        Map.of(
            Headers.SCAN,
            scan.toString(),
            Headers.MODEL,
            model.toString(),
            Headers.REASON,
            reason));
  }

  void fill(org.apache.camel.Message message) {
    message.setHeader(Headers.EVENT, name);
    facts.forEach(message::setHeader);
    Map<String, Object> body = new TreeMap<>();
    message
        .getHeaders()
        .forEach(
            (key, value) -> body.put(key.replace("Palpate", "").toLowerCase(Locale.ROOT), value));
    message.setBody(Format.json(body));
  }
}
