package org.palpate.study.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.palpate.api.InputException;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.WeightSpec;
import org.palpate.study.Progress;
import org.palpate.study.Text;
import org.palpate.study.model.Model;

/** The weights that a training takes over from an earlier model, for {@code train.start-from}. */
final class FirstWeights {
  private static final double LEAST_SHARE = 0.5;

  private FirstWeights() {}

  /**
   * Takes each layer of the same name and shape. The others start at random, so that a model for
   * scans with other channels can serve too.
   */
  static float[] from(Path file, Network network, Progress progress) {
    Model earlier = Model.read(file);
    Map<WeightSpec, Integer> theirs = starts(earlier.info().layout());
    float[] learnt = earlier.weights();
    float[] weights = network.initialWeights();
    int taken = 0;
    for (Map.Entry<WeightSpec, Integer> layer : starts(network.layout()).entrySet()) {
      Integer start = theirs.get(layer.getKey());
      if (start != null) {
        System.arraycopy(learnt, start, weights, layer.getValue(), size(layer.getKey()));
        taken += size(layer.getKey());
      }
    }
    String share = Text.count(taken) + " of the network's " + Text.count(weights.length);
    if (taken < LEAST_SHARE * weights.length) {
      throw new InputException(
          "%s: train.start-from needs a model with this study's architecture, and this one fits only %s weights"
              .formatted(file, share));
    }
    progress.say("train: " + share + " weights start from the model " + earlier.info().name());
    return weights;
  }

  private static Map<WeightSpec, Integer> starts(List<WeightSpec> layout) {
    Map<WeightSpec, Integer> starts = new HashMap<>();
    int start = 0;
    for (WeightSpec layer : layout) {
      starts.put(layer, start);
      start += size(layer);
    }
    return starts;
  }

  private static int size(WeightSpec layer) {
    return Math.toIntExact(layer.shape().stream().reduce(1L, (a, b) -> a * b));
  }
}
