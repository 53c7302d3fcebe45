package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.testing.Needs;

/**
 * What plugins and programs may import stays compatible with each release, in binary and in source.
 * The stored jars of study and platform hold only the classes that are promised.
 */
class ContractTest {
  private static final Path RELEASED =
      Needs.checkout("runtime/itests/src/test/resources/stored/v1/contract");

  @ParameterizedTest
  @ValueSource(strings = {"api", "fem", "diffusion", "routes", "study", "platform"})
  void nothingThatWasReleasedBreaks(String module) throws IOException {
    assertThat(broken(module, module)).isEmpty();
  }

  @Test
  void aBreakWouldBeNoticed() throws IOException {
    assertThat(broken("api", "fem")).contains("org.palpate.api.Prior");
    assertThat(broken("study", "fem")).contains("org.palpate.study.Progress");
    assertThat(broken("platform", "fem")).contains("org.palpate.runtime.platform.Platform");
  }

  private static List<String> broken(String released, String current) throws IOException {
    Path now;
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(
            Path.of(System.getProperty("palpate.home"), "lib"), "*palpate-" + current + "-*.jar")) {
      now = jars.iterator().next();
    }
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    return new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(RELEASED.resolve(released + ".jar").toFile(), "released"),
                new JApiCmpArchive(now.toFile(), "now"))
            .stream()
            .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
            .map(JApiClass::getFullyQualifiedName)
            .filter(name -> name.matches("org\\.palpate\\.(runtime\\.)?" + released + "\\.[^.]+"))
            .toList();
  }
}
