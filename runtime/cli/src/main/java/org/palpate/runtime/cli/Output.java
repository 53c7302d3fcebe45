package org.palpate.runtime.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.palpate.study.Text;
import org.palpate.study.posterior.Summary;

/**
 * A command's result.
 *
 * @param text for people
 * @param data for programs, with {@code --json}
 */
record Output(String text, Object data) {
  /** One line for each fact. */
  static Output of(Map<String, ?> facts) {
    return new Output(lines(facts), facts);
  }

  static String lines(Map<String, ?> facts) {
    StringBuilder text = new StringBuilder();
    facts.forEach(
        (name, value) -> text.append(Terminal.printable(name + ": " + value)).append('\n'));
    return text.toString();
  }

  /** The results of scans, by their folders. */
  static Output ofResults(Map<Path, Summary> results) {
    StringBuilder text = new StringBuilder();
    List<Map<String, Object>> data = new ArrayList<>();
    results.forEach(
        (folder, summary) -> {
          Map<String, String> facts = new LinkedHashMap<>();
          facts.put(String.valueOf(folder.getFileName()), folder.resolve("report.html").toString());
          summary.quantities().forEach((name, q) -> facts.put("  " + name, interval(q)));
          summary.describeInclusions().forEach((title, words) -> facts.put("  " + title, words));
          text.append(lines(facts));
          data.add(new TreeMap<>(Map.of("folder", folder.toString(), "summary", summary)));
        });
    return new Output(text.toString(), data);
  }

  private static String interval(Summary.Estimate q) {
    Double fixed = q.fixed();
    if (fixed != null) {
      return (Text.number(fixed) + " " + q.unit()).strip() + " (fixed by the study, not inferred)";
    }
    return "%s (90 %% interval %s to %s)"
        .formatted(
            (Text.number(q.median()) + " " + q.unit()).strip(),
            Text.number(q.low()),
            Text.number(q.high()));
  }
}
