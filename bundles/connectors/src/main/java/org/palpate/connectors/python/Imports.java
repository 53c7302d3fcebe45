package org.palpate.connectors.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a Python script imports, as far as a plain look at its import lines tells. */
public final class Imports {
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?:^|[;:])[ \\t\\x{FEFF}]*+(?:from[ \\t]++(\\.*+)([\\w.]*+)[ \\t]*+)?import\\b[ \\t]*+(\\([^)]*+\\)|[^\\n;]*+)",
          Pattern.MULTILINE | Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern NAME =
      Pattern.compile("(?:^|,)[\\s(]*+([\\w.]++)", Pattern.UNICODE_CHARACTER_CLASS);

  private final Path root;
  private final Set<Path> local = new TreeSet<>();
  private final Set<String> installed = new TreeSet<>();

  private Imports(Path root) {
    this.root = root;
  }

  /** Follows the imports of a script through the modules and packages beside it. */
  public static Imports of(Path script) {
    Path file = script.toAbsolutePath().normalize();
    Imports imports = new Imports(file.resolveSibling(""));
    imports.visit(file);
    imports.local.remove(file);
    return imports;
  }

  /** The modules beside the script. */
  public List<Path> localFiles() {
    return List.copyOf(local);
  }

  /** The top-level modules that the interpreter must bring. */
  Set<String> installed() {
    return Collections.unmodifiableSet(installed);
  }

  private void visit(Path file) {
    if (!Files.isRegularFile(file) || !local.add(file)) {
      return;
    }
    Matcher statement = STATEMENT.matcher(code(file));
    while (statement.find()) {
      String dots = Objects.requireNonNullElse(statement.group(1), "");
      String from = Objects.requireNonNullElse(statement.group(2), "");
      Path base = dots.isEmpty() ? root : file.resolve("../".repeat(dots.length())).normalize();
      if (!from.isEmpty()) {
        follow(base, from);
      }
      NAME.matcher(statement.group(3))
          .results()
          .forEach(name -> follow(base, (from.isEmpty() ? "" : from + ".") + name.group(1)));
    }
  }

  private void follow(Path base, String module) {
    String[] parts = module.split("\\.", -1);
    Path place = base;
    for (String part : parts) {
      visit(place.resolve(part + ".py"));
      place = place.resolve(part);
      visit(place.resolve("__init__.py"));
    }
    if (base.equals(root) && !parts[0].isEmpty() && !isLocal(parts[0])) {
      installed.add(parts[0]);
    }
  }

  private boolean isLocal(String name) {
    return local.contains(root.resolve(name + ".py"))
        || local.stream().anyMatch(file -> file.startsWith(root.resolve(name)));
  }

  /** The file without comments and line continuations. */
  private static String code(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8)
          .replaceAll("#.*", "")
          .replaceAll("\\\\\\R", " ");
    } catch (IOException unreadable) {
      return ""; // Python reports it, if it matters.
    }
  }
}
