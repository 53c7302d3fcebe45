package org.palpate.diffusion.engine;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.engine.EngineException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PyTorchTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/lib64/libm.so.6: version `GLIBC_2.29' not found",
        "/lib64/libstdc++.so.6: version `GLIBCXX_3.4.26' not found"
      })
  void anOldSystemLibraryIsNamedAsTheCause(String loader) {
    Throwable failure =
        new EngineException(
            "Failed to load PyTorch native library",
            new UnsatisfiedLinkError("libc10.so: " + loader));
    assertThat(PyTorch.whyItCannotStart(failure))
        .contains("glibc 2.29", "container", loader)
        .doesNotContain("DJL_CACHE_DIR");
  }
}
