package org.palpate.runtime.platform;

import ai.djl.ndarray.NDArray;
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
import org.palpate.api.InputException;
import org.palpate.diffusion.engine.NativeLibrary;
import org.palpate.formats.WholeFiles;
import org.palpate.study.Release;

/** A new plugin's Maven project. It carries the contract's jars, which no repository has. */
public record PluginProject(String name, PluginKind kind) {

  /** Refuses a name that cannot be a type's and a class's. */
  public PluginProject {
    if (!name.matches("[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*") || name.length() > 60) {
      throw new InputException(
          "a plugin's name is up to 60 letters, digits and hyphens, and starts with a letter, as my-solver does; not '"
              + name
              + "'");
    }
  }

  /** What a study calls its service. */
  public String type() {
    return name;
  }

  /**
   * Writes it, whole or not at all, into a folder that is missing or empty.
   *
   * @return false if it lacks the Javadoc, which only a JDK can make
   */
  public boolean write(Path folder) throws IOException {
    String[] present = folder.toFile().list();
    if (Files.exists(folder) && (present == null || present.length > 0)) {
      throw new InputException(folder + ": this exists already; give another name, or --out");
    }
    Path staging = WholeFiles.partial(folder.toAbsolutePath().normalize());
    try {
      String code = "/java/" + packageName().replace('.', '/') + "/" + className();
      Map<String, String> files =
          Map.of(
              "pom.xml",
              "pom.xml",
              "README.md",
              "README.md",
              "gitignore",
              ".gitignore",
              kind.word() + "/Service.java.txt",
              "src/main" + code + ".java",
              kind.word() + "/ServiceTest.java.txt",
              "src/test" + code + "Test.java");
      for (var file : files.entrySet()) {
        WholeFiles.write(staging.resolve(file.getValue()), filled(template(file.getKey())));
      }
      WholeFiles.write(staging.resolve("study.yaml"), filled(kind.study(template("study.yaml"))));
      boolean documented = ContractFiles.write(staging.resolve("lib"));
      if (present == null) {
        Files.move(staging, folder);
      } else {
        // A shell may be standing in it.
        for (String entry : Objects.requireNonNull(staging.toFile().list())) {
          Files.move(staging.resolve(entry), folder.resolve(entry));
        }
      }
      return documented;
    } finally {
      WholeFiles.delete(staging);
    }
  }

  private String className() {
    String words =
        Stream.of(name.split("[-_]"))
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
    return words + kind.classEnding();
  }

  private String packageName() {
    return "lab." + className().toLowerCase(Locale.ROOT);
  }

  private String filled(String template) throws IOException {
    return template
        .replace("@TENSOR_LIBRARIES@\n", kind.usesTensors() ? tensorLibraries() : "")
        .replace("@TYPE@", type())
        .replace("@NOUN@", kind.role().noun())
        .replace("@CLASS@", className())
        .replace("@PACKAGE@", packageName())
        .replace("@VERSION@", Release.version());
  }

  /** The project's test runs on the same DJL and PyTorch as this Palpate. */
  private static String tensorLibraries() throws IOException {
    NativeLibrary own = NativeLibrary.forProcessor();
    return template("tensor-libraries.xml")
        .replace("@DJL@", NDArray.class.getPackage().getSpecificationVersion())
        .replace("@PYTORCH@", own.version())
        .replace("@PLATFORM@", own.platform());
  }

  private static String template(String name) throws IOException {
    try (InputStream in = PluginProject.class.getResourceAsStream("project/" + name)) {
      // A checkout on Windows may have changed the line endings.
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8)
          .replace("\r", "");
    }
  }
}
