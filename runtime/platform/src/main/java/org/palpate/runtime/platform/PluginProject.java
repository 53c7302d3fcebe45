package org.palpate.runtime.platform;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.palpate.api.Extension;
import org.palpate.api.InputException;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.fem.Mesh;
import org.palpate.formats.WholeFiles;
import org.palpate.study.Release;

/** A new plugin's Maven project. It carries the contract's jars, which no repository has. */
public record PluginProject(String name) {
  private static final Map<String, Class<?>> CONTRACTS =
      Map.of("api", Extension.class, "fem", Mesh.class, "diffusion", ScoreArchitecture.class);

  /** Refuses a name that cannot be a type's and a class's. */
  public PluginProject {
    if (!name.matches("[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*") || name.length() > 60) {
      throw new InputException(
          "a plugin's name is up to 60 letters, digits and hyphens, and starts with a letter, as my-solver does; not '"
              + name
              + "'");
    }
  }

  /** What a study calls its forward model. */
  public String type() {
    return name;
  }

  /** Writes it, whole or not at all, into a folder that is missing or empty. */
  public void write(Path folder) throws IOException {
    String[] present = folder.toFile().list();
    if (Files.exists(folder) && (present == null || present.length > 0)) {
      throw new InputException(folder + ": this exists already; give another name, or --out");
    }
    Path staging = WholeFiles.partial(folder.toAbsolutePath().normalize());
    try {
      String code = "/java/" + packageName().replace('.', '/') + "/" + className();
      Map<String, String> files =
          Map.of(
              "pom.xml", "pom.xml",
              "README.md", "README.md",
              "study.yaml", "study.yaml",
              "gitignore", ".gitignore",
              "Model.java.txt", "src/main" + code + ".java",
              "ModelTest.java.txt", "src/test" + code + "Test.java");
      for (var file : files.entrySet()) {
        WholeFiles.write(staging.resolve(file.getValue()), filled(file.getKey()));
      }
      for (var contract : CONTRACTS.entrySet()) {
        WholeFiles.write(
            staging.resolve("lib/palpate-" + contract.getKey() + ".jar"),
            out -> Files.copy(SharedPackages.jarPath(contract.getValue()), out));
      }
      if (present == null) {
        Files.move(staging, folder);
      } else {
        // A shell may be standing in it.
        for (String entry : Objects.requireNonNull(staging.toFile().list())) {
          Files.move(staging.resolve(entry), folder.resolve(entry));
        }
      }
    } finally {
      WholeFiles.delete(staging);
    }
  }

  private String className() {
    String words =
        Stream.of(name.split("[-_]"))
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
    // The ending keeps it apart from the JDK's and the contract's classes.
    return words + "Physics";
  }

  private String packageName() {
    return "lab." + className().toLowerCase(Locale.ROOT);
  }

  private String filled(String template) throws IOException {
    try (InputStream in = PluginProject.class.getResourceAsStream("project/" + template)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8)
          .replace("@TYPE@", type())
          .replace("@CLASS@", className())
          .replace("@PACKAGE@", packageName())
          .replace("@VERSION@", Release.version());
    }
  }
}
