package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.palpate.study.store.Archive;
import org.palpate.testing.Needs;

/** What earlier releases stored, as the tests keep it. */
final class Stored {
  static final Path ALL = Needs.checkout("runtime/itests/src/test/resources/stored");

  private Stored() {}

  /** Copies a folder, whose place must be free. */
  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file).toString()));
      }
    }
  }

  /** A text in a zip file. */
  static String text(Path zip, String entry) {
    return new String(Archive.read(zip).bytes(entry), UTF_8);
  }

  /** Changes a text in a zip file. */
  static void edit(Path zip, String entry, UnaryOperator<String> change) throws IOException {
    String before = text(zip, entry);
    assertThat(change.apply(before)).isNotEqualTo(before);
    Archive.read(zip).put(entry, change.apply(before)).write(zip);
  }

  /** The absolute paths in a file's name and text, and in those of all that it packs. */
  static List<String> absolutePaths(String name, byte[] bytes) throws IOException {
    List<String> found = new ArrayList<>();
    if (name.endsWith(".zip") || name.endsWith(".jar")) {
      try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          found.addAll(absolutePaths(name + "!" + entry.getName(), zip.readAllBytes()));
        }
      }
    } else if (!name.endsWith(".f32") && !name.endsWith(".npy")) {
      // Any byte may come before a path in compiled code, so only the usual roots count there.
      String pattern =
          name.endsWith(".class")
              ? "/(?:tmp|home|work|root|Users)/\\w+"
              : "(?m)(?<=^|[\\s\"'=\\[])(?:/[\\w.-]+/|[A-Z]:\\\\)\\S*|folder: /.*";
      Pattern.compile(pattern)
          .matcher(new String(bytes, UTF_8))
          .results()
          .forEach(path -> found.add(name + ": " + path.group()));
    }
    return found;
  }
}
