package org.palpate.diffusion.engine;

import ai.djl.ndarray.NDArray;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.SamplerNoise;

/** A sampler's noise, drawn from one generator for each sample. */
record GeneratedNoise(NetworkThread thread, Formulas formulas, List<RandomGenerator> generators)
    implements SamplerNoise {
  @Override
  public NDArray gaussian() {
    FloatBuffer values = buffer();
    generators.forEach(random -> values.put(formulas.drawNoise(random)));
    return tensor(values);
  }

  @Override
  public NDArray uniform() {
    FloatBuffer values = buffer();
    for (RandomGenerator random : generators) {
      for (int i = formulas.problem().field().size(); i > 0; i--) {
        values.put((float) random.nextDouble());
      }
    }
    return tensor(values);
  }

  private FloatBuffer buffer() {
    return FloatBuffer.allocate(generators.size() * formulas.problem().field().size());
  }

  private NDArray tensor(FloatBuffer values) {
    return thread.copyOf(values.array(), formulas.problem().field().batch(generators.size()));
  }
}
