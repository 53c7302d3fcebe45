package org.palpate.diffusion.script;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import org.junit.jupiter.api.Test;
import org.palpate.diffusion.engine.PyTorch;

class TorchScriptTest {
  private static final TorchScript HALFWAY =
      new TorchScript("a, b", "return torch.lerp(a, b, 0.5)");

  @Test
  void takesNamedTensorsAndLeavesItsResultToTheCallersManager() {
    NDArray result;
    try (NDManager manager = PyTorch.engine().newBaseManager()) {
      NDArray named = manager.create(new float[] {3, 10});
      named.setName("norm.gain");
      result = HALFWAY.apply(manager.create(new float[] {1, 2}), named);
      assertThat(result.toFloatArray()).containsExactly(2, 6);
    }
    assertThat(result.isReleased()).isTrue();
  }
}
