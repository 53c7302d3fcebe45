package org.palpate.runtime.platform;

import ai.djl.ndarray.NDArray;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.palpate.api.Extension;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.fem.Mesh;

/** The packages of the host that bundles may import: the contracts and the shared libraries. */
final class SharedPackages {
  private SharedPackages() {}

  /** The system bundle's extra exports, with the versions of the jars that are loaded. */
  static String exports() throws IOException {
    List<String> exports = new ArrayList<>();
    for (Class<?> member :
        List.of(
            Extension.class,
            Mesh.class,
            ScoreArchitecture.class,
            org.apache.commons.math3.util.FastMath.class,
            JsonProcessingException.class,
            ObjectMapper.class,
            com.fasterxml.jackson.annotation.JsonProperty.class)) {
      try (JarFile jar = jarOf(member)) {
        exports.add(jar.getManifest().getMainAttributes().getValue("Export-Package"));
      }
    }
    // DJL is no bundle, so its packages are read off its jar.
    try (JarFile jar = jarOf(NDArray.class)) {
      jar.stream()
          .map(JarEntry::getName)
          .filter(name -> name.startsWith("ai/djl/") && name.endsWith(".class"))
          .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
          .distinct()
          .forEach(
              name ->
                  exports.add(
                      name + ";version=" + NDArray.class.getPackage().getSpecificationVersion()));
    }
    return String.join(",", exports);
  }

  private static JarFile jarOf(Class<?> member) throws IOException {
    return new JarFile(jarPath(member).toFile(), false);
  }

  static Path jarPath(Class<?> member) {
    return Path.of(
        URI.create(member.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
