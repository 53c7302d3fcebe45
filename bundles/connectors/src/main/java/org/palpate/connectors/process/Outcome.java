package org.palpate.connectors.process;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * How a program ended.
 *
 * @param status its exit status; empty when it was ended at the timeout
 * @param log the start and the end of what it printed
 */
public record Outcome(OptionalInt status, Duration timeout, String log) {
  private static final int LINES_SHOWN = 25;
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          134, " (aborted)",
          136, " (floating-point exception)",
          137, " (killed, perhaps for lack of memory)",
          139, " (segmentation fault)");

  /** True for exit status 0. */
  public boolean succeeded() {
    return status.orElse(-1) == 0;
  }

  /** True when it was ended at the timeout. */
  public boolean timedOut() {
    return status.isEmpty();
  }

  /** The rest of a sentence that starts with the program's name. */
  public String describe() {
    if (timedOut()) {
      return "did not finish within the timeout of %s s"
          .formatted(
              BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString());
    }
    return "ended with exit status "
        + status.getAsInt()
        + SIGNALS.getOrDefault(status.getAsInt(), "");
  }

  /** The end of a log, to append to a message: it starts with a line break unless it is empty. */
  public static String lastLines(String log) {
    List<String> lines = log.lines().filter(line -> !line.isBlank()).toList();
    return lines.stream()
        .skip(Math.max(0, lines.size() - LINES_SHOWN))
        .map(line -> "\n" + line)
        .collect(Collectors.joining());
  }
}
