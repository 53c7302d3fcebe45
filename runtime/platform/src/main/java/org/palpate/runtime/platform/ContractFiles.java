package org.palpate.runtime.platform;

import ai.djl.ndarray.NDArray;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.math3.util.FastMath;
import org.palpate.api.Extension;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.fem.Mesh;
import org.palpate.formats.ScratchFolder;
import org.palpate.formats.WholeFiles;

/** The contract's jars, sources and Javadoc, as a plugin's project holds them in {@code lib/}. */
final class ContractFiles {
  private static final Map<String, Class<?>> CONTRACTS =
      Map.of("api", Extension.class, "fem", Mesh.class, "diffusion", ScoreArchitecture.class);
  private static final String SOURCES = "OSGI-OPT/src/";
  private static final Pattern EXPORTED =
      Pattern.compile("org/palpate/(api|fem|diffusion|diffusion/recipe)/[^/]+\\.java");

  private ContractFiles() {}

  /** Fills the folder. Returns false if this Java could not make the Javadoc. */
  static boolean write(Path lib) throws IOException {
    try (ScratchFolder scratch = new ScratchFolder()) {
      Path sources = scratch.fresh();
      List<Path> all = new ArrayList<>();
      for (var contract : CONTRACTS.entrySet()) {
        Path jar = SharedPackages.jarPath(contract.getValue());
        String name = "palpate-" + contract.getKey();
        WholeFiles.write(lib.resolve(name + ".jar"), out -> Files.copy(jar, out));
        WholeFiles.write(
            lib.resolve(name + "-sources.jar"), out -> all.addAll(copySources(jar, out, sources)));
      }
      return writeJavadoc(all, lib.resolve("javadoc"));
    }
  }

  /** Writes a jar's exported sources both as a jar and as files, and returns the files. */
  private static List<Path> copySources(Path jar, OutputStream out, Path folder)
      throws IOException {
    List<Path> files = new ArrayList<>();
    ZipOutputStream packed = new ZipOutputStream(out);
    try (ZipFile contract = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : contract.stream().toList()) {
        String name = entry.getName().replace(SOURCES, "");
        if (EXPORTED.matcher(name).matches()) {
          byte[] text = contract.getInputStream(entry).readAllBytes();
          packed.putNextEntry(new ZipEntry(name));
          packed.write(text);
          Path file = folder.resolve(name);
          Files.createDirectories(file.getParent());
          files.add(Files.write(file, text));
        }
      }
    }
    packed.finish();
    return files;
  }

  private static boolean writeJavadoc(List<Path> sources, Path folder) {
    String libraries =
        Stream.of(NDArray.class, FastMath.class)
            .map(member -> SharedPackages.jarPath(member).toString())
            .collect(Collectors.joining(File.pathSeparator));
    // The build's annotations are not installed, and the pages do not need them.
    Stream<String> options =
        Stream.of(
            "--ignore-source-errors",
            "-quiet",
            "-Xdoclint:none",
            "-encoding",
            "UTF-8",
            "-windowtitle",
            "Palpate's plugin contract",
            "-classpath",
            libraries,
            "-d",
            folder.toString());
    String[] arguments =
        Stream.concat(options, sources.stream().map(Path::toString)).toArray(String[]::new);
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    ToolProvider.findFirst("javadoc").ifPresent(javadoc -> javadoc.run(silent, silent, arguments));
    return Files.exists(folder.resolve("index.html"));
  }
}
