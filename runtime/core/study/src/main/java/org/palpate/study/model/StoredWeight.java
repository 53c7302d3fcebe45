package org.palpate.study.model;

import java.util.List;
import org.palpate.diffusion.engine.WeightSpec;

/** The keys of a {@link WeightSpec}. */
record StoredWeight(String name, List<Long> shape) {
  static StoredWeight of(WeightSpec weight) {
    return new StoredWeight(weight.name(), weight.shape());
  }

  WeightSpec restore() {
    return new WeightSpec(name, shape);
  }
}
