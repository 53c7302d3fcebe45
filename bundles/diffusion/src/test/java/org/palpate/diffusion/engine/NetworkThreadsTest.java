package org.palpate.diffusion.engine;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Block;
import ai.djl.nn.Blocks;
import ai.djl.training.ParameterStore;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.palpate.diffusion.ScoreNetwork;
import org.palpate.diffusion.recipe.BoundNetwork;

class NetworkThreadsTest {
  /** DJL makes such a manager for every copy from a GPU. */
  @Test
  void aManagerThatATaskMakesIsClosedWhenTheTaskEnds() {
    try (NetworkThreads threads = new NetworkThreads(Device.cpu())) {
      NetworkThreads.Task<NDManager> task =
          (thread, index) ->
              thread.tensor("x", new float[] {1}, new Shape(1)).getManager().newSubManager();
      assertThat(threads.run(1, task).get(0).isOpen()).isFalse();
    }
  }

  @Test
  void aSamplersLoopFreesEachStepAndSparesTheCallersTensors() {
    try (NetworkThreads threads = new NetworkThreads(Device.cpu())) {
      threads.run(
          1,
          (thread, index) -> {
            Block same = Blocks.identityBlock();
            BoundNetwork network =
                new BoundBlocks(new ScoreNetwork(same, same), new ParameterStore(), false, thread);
            NDArray one = network.tensor(new float[] {1}, new Shape(1));
            NDArray ten = network.tensor(new float[] {10}, new Shape(1));
            List<NDArray> seen = new ArrayList<>();
            NDArray end =
                network.iterate(
                    one,
                    4,
                    (x, i) -> {
                      seen.add(x);
                      return i == 0 ? ten : i == 1 ? x : x.add(one);
                    });
            assertThat(end.getFloat()).isEqualTo(12);
            assertThat(seen).hasSize(4).allMatch(NDArray::isReleased);
            assertThat(one.add(ten).getFloat()).isEqualTo(11);
            return index;
          });
    }
  }
}
