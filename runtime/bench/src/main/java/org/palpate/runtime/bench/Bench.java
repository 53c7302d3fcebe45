package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.ArrayStack;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.Formats;
import org.palpate.routes.Headers;
import org.palpate.runtime.platform.Host;
import org.palpate.study.RunFolder;
import org.palpate.study.dataset.Manifest;
import org.palpate.study.file.Study;

/**
 * What a benchmark works with.
 *
 * @param checkout the folder that holds {@code examples/}
 * @param reference the folder that holds the reference cases' {@code inclusion/}, {@code sbibm/}
 *     and {@code measured/}
 * @param work where runs and results go
 * @param python the interpreter that has the peers
 * @param overrides applied to every study, after the benchmark's own
 */
public record Bench(
    Host host,
    MemoryTrace memory,
    Path checkout,
    Path reference,
    Path work,
    String python,
    List<String> overrides) {
  static final String INCLUSION = "inclusion.yaml";
  static final String PIXELS = "inclusion-pixels.yaml";
  static final String PAPER = "paper/inclusion.yaml";

  Path example(String name) {
    return checkout.resolve("examples").resolve(name);
  }

  Study study(String example, String... own) throws IOException {
    return Study.read(example(example), with(own), host.catalog());
  }

  /** Sends the pixel study of problem 1 through a route, and returns its run's folder. */
  Path stage(String route, String run, boolean fresh, String... own) throws Exception {
    return stageOf(PIXELS, route, run, fresh, own);
  }

  Path stageOf(String study, String route, String run, boolean fresh, String... own)
      throws Exception {
    Path folder = work.resolve(run);
    host.send(
        route,
        example(study),
        Map.of(Headers.RUN, folder, Headers.SET, with(own), Headers.FRESH, fresh));
    return folder;
  }

  /** Trains a variant of the main study in its own run, on a copy of the main run's solves. */
  Path trainOnMainDataset(String study, String run, String... own) throws Exception {
    Path copy = new RunFolder(work.resolve(run)).dataset();
    if (!Files.exists(copy)) {
      Path main = work.resolve("inclusion");
      if (Manifest.read(new RunFolder(main).dataset()).isEmpty()) {
        stageOf(INCLUSION, "generate", "inclusion", false);
      }
      Files.createDirectories(copy);
      try (Stream<Path> files = Files.list(new RunFolder(main).dataset())) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(String.valueOf(file.getFileName())));
        }
      }
    }
    return stageOf(study, "train", run, false, own);
  }

  /** Answers a scan as {@code palpate sample} does, and returns the result's folder. */
  Path sample(Path run, Path scan, int count) throws Exception {
    return sample(run, scan, count, 1);
  }

  Path sample(Path run, Path scan, int count, int seed) throws Exception {
    Map<String, Object> headers =
        Map.of(
            Headers.MODEL,
            run,
            Headers.OUT,
            run.resolve("answers"),
            Headers.OPTIONS,
            Map.of("count", count, "seed", seed));
    return Path.of(host.send("sample", scan, headers).getHeader(Headers.RESULT, String.class));
  }

  Path referenceFile(String name) {
    Path path = reference.resolve(name);
    if (!Files.exists(path)) {
      throw new InputException(
          path + ": no such file; --reference names the folder of reference cases");
    }
    return path;
  }

  /** One array of the reference cases, phantom by phantom. */
  List<NumericArray> phantoms(String file, @Nullable String variable) {
    try (ArrayStack stack = new Formats().open(referenceFile("inclusion/" + file), variable)) {
      return IntStream.range(0, stack.count()).mapToObj(stack::get).toList();
    }
  }

  /** Saves arrays as a user's scans. */
  List<Path> save(String prefix, List<NumericArray> scans) throws IOException {
    List<Path> files = new ArrayList<>();
    for (NumericArray scan : scans) {
      Path file = work.resolve("scans").resolve(prefix + "-" + files.size() + ".npy");
      new Formats().write(file, scan);
      files.add(file);
    }
    return files;
  }

  private List<String> with(String... own) {
    return Stream.concat(Stream.of(own), overrides.stream()).toList();
  }
}
