package org.palpate.diffusion.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrainingStateTest {
  private static float resultAfter(double... heldOutLosses) {
    TrainingState state = TrainingState.fresh(new float[1]);
    for (double loss : heldOutLosses) {
      state.average[0] = ++state.step;
      state.record(loss);
    }
    return state.result(0.03)[0];
  }

  @Test
  void theLastWeightsCountUnlessTheyOverfitted() {
    assertThat(resultAfter(3, 1, 1.01)).isEqualTo(3);
    assertThat(resultAfter(3, 1, 1.5)).isEqualTo(2);
  }

  @Test
  void eachEpochHasEveryPairOnceWhereverItIsResumed() {
    Shuffle shuffle = new Shuffle(1, 50);
    int[] two = IntStream.range(0, 100).map(shuffle::at).toArray();
    assertThat(Arrays.copyOfRange(two, 50, 100))
        .containsExactlyInAnyOrder(IntStream.range(0, 50).toArray())
        .isNotEqualTo(Arrays.copyOf(two, 50));
    assertThat(new Shuffle(1, 50).at(73)).isEqualTo(two[73]);
  }
}
