package org.palpate.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.palpate.testing.Needs;

/** The pages of the manual, and the fenced blocks in them. */
final class Manual {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^( *)```(\\w*)\\n(.*?)^ *```");

  /** The first line of a block that is a whole file. */
  static final Pattern FILE_NAME = Pattern.compile("\\A# ([\\w/.-]+\\.\\w+)\\n");

  /** The first line of a block that quotes lines of a file in the checkout. */
  static final Pattern EXCERPT = Pattern.compile("\\A# From (\\S+)\\n");

  /** These commands build the checkout, and so cannot run inside its build. */
  static final Pattern BUILDS_PALPATE =
      Pattern.compile("(?m)^(mvn (verify|test|spotless)|\\.ci/run)\\b.*$");

  record Block(String language, String text) {
    /** True for code of this language that is to be run as it stands. */
    boolean isCodeIn(String wanted) {
      return language.equals(wanted)
          && !FILE_NAME.matcher(text).find()
          && !EXCERPT.matcher(text).find();
    }
  }

  private Manual() {}

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Needs.checkout("docs"))) {
      return Stream.concat(Stream.of("README.md", "CONTRIBUTING.md").map(Needs::checkout), docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  static List<Block> blocks(Path page) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .map(found -> new Block(found.group(2), found.group(3).indent(-found.group(1).length())))
        .toList();
  }
}
