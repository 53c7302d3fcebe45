package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Services come from Felix's registry, and a bad jar harms no other. */
class PluginsTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.palpate.priors",
        "org.palpate.noise",
        "org.palpate.architectures",
        "org.palpate.connectors",
        "org.palpate.quasistatic"
      })
  void servicesAreNotOnTheHostsClassPath(String name) {
    assertThat(getClass().getClassLoader().getResource(name.replace('.', '/'))).isNull();
  }

  @Test
  void typesAndSettingsAreListed() {
    Lab.Result all = lab.palpate("plugins").succeeds();
    assertThat(all.out())
        .contains("circular-inclusion", "quasi-static", "gaussian", "unet", "abaqus", "pair-sums");
    assertThat(all.err()).isEmpty();
    assertThat(lab.palpate("plugins", "chain").succeeds().out())
        .contains("correlation: number, at least 0 and below 1, default 0.7");
    lab.palpate("plugins", "gausian").fails(2, "did you mean 'gaussian'");
  }

  @Test
  void badJarsAreExplained() throws IOException {
    byte[] whole = Files.readAllBytes(lab.plugin("twin.jar", "twin", "org.palpate.api"));
    Files.write(lab.folder.resolve("plugins/half.jar"), Arrays.copyOf(whole, whole.length / 2));
    lab.plugin("future.jar", "future", "org.palpate.api;version=\"[9,10)\"");
    lab.plugin("nosy.jar", "nosy", "org.palpate.study");
    assertThat(lab.stage("generate").succeeds().err())
        .contains(
            "half.jar cannot be read",
            "future.jar cannot be used: it needs the package org.palpate.api 9",
            "nosy.jar cannot be used",
            "twin.jar: its prior 'chain' is left out");
  }
}
