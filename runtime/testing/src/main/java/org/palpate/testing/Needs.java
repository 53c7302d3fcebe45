package org.palpate.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from the machine. Where it is absent the test skips, and in CI it fails. */
public final class Needs {
  private Needs() {}

  /** A file of this checkout, such as an example. */
  public static Path checkout(String relative) {
    return Path.of(System.getProperty("palpate.checkout", ".")).toAbsolutePath().resolve(relative);
  }

  /** A reference case, read in place from the folder beside the checkout. */
  public static Path reference(String relative) {
    Path file = checkout("../shared/reference").resolve(relative).normalize();
    require(Files.exists(file), "the reference file " + file);
    return file;
  }

  /** A Python interpreter that has all these modules. */
  public static String python(String... modules) {
    String probe =
        "import importlib.util as u, sys; sys.exit(not all(u.find_spec(m) for m in sys.argv[1:]))";
    Optional<String> found =
        Stream.of("/usr/bin/python3", checkout(".venv/bin/python").toString(), "python3")
            .filter(
                python ->
                    succeeds(
                        Stream.concat(Stream.of(python, "-c", probe), Stream.of(modules)).toList()))
            .findFirst();
    require(found.isPresent(), "Python with the modules " + List.of(modules));
    return found.orElseThrow();
  }

  /** A program on the search path. */
  public static String program(String name) {
    require(succeeds(List.of("sh", "-c", "command -v \"$0\"", name)), "the program " + name);
    return name;
  }

  /** Skips the test, or fails it in CI, unless {@code what} is present. */
  public static void require(boolean present, String what) {
    if (!present && "true".equals(System.getenv("CI"))) {
      throw new AssertionError("CI needs " + what);
    }
    Assumptions.assumeTrue(present, "needs " + what);
  }

  private static boolean succeeds(List<String> command) {
    try {
      return new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException absent) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
