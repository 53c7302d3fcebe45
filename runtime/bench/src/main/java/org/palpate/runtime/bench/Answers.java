package org.palpate.runtime.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.routes.Headers;

/** Answers scans as {@code palpate sample} does. A scan that two parts need is answered once. */
final class Answers {
  private static final Map<String, Object> Y_DOWN = Map.of("y-axis", "down");

  private final Bench bench;
  private final Measured choices;
  private final Map<Path, Answer> known = new HashMap<>();

  Answers(Bench bench, Measured choices) {
    this.bench = bench;
    this.choices = choices;
  }

  /** For a measured plate's file, which does not say that y runs down. */
  Answer plate(Path scan) throws Exception {
    return answer(choices.plate(), scan, Y_DOWN);
  }

  Answer ultrasound(Path scan) throws Exception {
    return answer(choices.ultrasound(), scan, Y_DOWN);
  }

  /** Saves a changed scan in the benchmark's folder, and answers it with the model of its kind. */
  Answer copy(String name, PointScan scan) throws Exception {
    Path file = scan.write(Measured.folder(bench).resolve("scans").resolve(name + ".csv"));
    return answer(scan.axialOnly() ? choices.ultrasound() : choices.plate(), file, Map.of());
  }

  /** Empty if the scan is refused. */
  Optional<Answer> copyUnlessRefused(String name, PointScan scan) throws Exception {
    try {
      return Optional.of(copy(name, scan));
    } catch (InputException refusal) {
      bench.memory().say("refused: " + refusal.getMessage());
      return Optional.empty();
    }
  }

  /** Empty if the scan is refused. Before any answer, the fault is more likely the model's. */
  Optional<Answer> specimen(Path scan) throws Exception {
    try {
      return Optional.of(answer(choices.plate(), scan, Map.of()));
    } catch (InputException refusal) {
      if (known.isEmpty()) {
        throw refusal;
      }
      bench.memory().warn("refused: " + refusal.getMessage());
      return Optional.empty();
    }
  }

  private Answer answer(Path model, Path scan, Map<String, Object> habits) throws Exception {
    Answer answer = known.get(scan);
    if (answer == null) {
      Map<String, Object> options = new HashMap<>(habits);
      if (choices.count() != null) {
        options.put("count", choices.count());
      }
      Path out = Measured.folder(bench).resolve("results");
      Map<String, Object> headers =
          Map.of(Headers.MODEL, model, Headers.OUT, out, Headers.OPTIONS, options);
      String folder =
          bench.host().send("sample", scan, headers).getHeader(Headers.RESULT, String.class);
      answer = new Answer(Path.of(folder));
      known.put(scan, answer);
    }
    return answer;
  }
}
