package org.palpate.runtime.bench;

import ai.djl.Device;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.PosteriorSampler;
import org.palpate.diffusion.engine.TrainingPrecision;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Tuning;
import org.palpate.diffusion.training.Trainer;
import org.palpate.diffusion.training.TrainingPlan;
import org.palpate.diffusion.training.TrainingState;
import org.palpate.study.model.Model;

/**
 * The pixel U-Net of problem 1 against its twin in {@code same_network.py}, on the processor. Both
 * sides train on random pairs in memory and draw samples that go nowhere, so their work is the
 * same.
 */
final class PytorchSpeeds {
  private static final double TARGET = 1.2;
  private static final int SECONDS = 8;
  private static final List<String> MODES = List.of("eager", "autocast", "compiled");
  private static final int BATCH = 32;
  private static final int SAMPLES = 400;
  private static final int SAMPLER_STEPS = 12;

  @FunctionalInterface
  private interface Work {
    void run() throws Exception;
  }

  private PytorchSpeeds() {}

  static List<Figure> measure(Bench bench) throws Exception {
    Model model = Model.read(Speeds.brieflyTrained(bench));
    Formulas formulas = model.formulas(bench.host().catalog());
    Network network = model.network(bench.host().catalog());
    Pairs pairs = RandomPairs.of(formulas.problem().field().size());

    ComparisonScript torch = new ComparisonScript(bench, "same_network.py", List.of(SECONDS));
    List<Figure> figures = new ArrayList<>();
    figures.add(
        Figure.of("weights of PyTorch's network", torch.get("weights"), "")
            .atLeast(network.size())
            .atMost(network.size()));
    figures.add(Figure.of("multiplying large matrices", torch.get("multiply") / 1e9, "GFLOP/s"));
    figures.addAll(
        compare("training", "pair", pairsASecond(model, formulas, network, pairs), torch));
    try (PosteriorSampler sampler =
        new PosteriorSampler(formulas, network, model.weights(), Device.cpu())) {
      double rate =
          rate(() -> sampler.sample(pairs.scan(0, 0), SAMPLES, SAMPLER_STEPS, 1, x -> {}));
      figures.addAll(compare("denoising", "step", SAMPLES * SAMPLER_STEPS * rate, torch));
    }
    return figures;
  }

  private static double pairsASecond(Model model, Formulas formulas, Network network, Pairs pairs)
      throws Exception {
    Tuning tuning = model.normalization().namedRecipe().tuning();
    // The plan is so long that no held-out loss falls due; PyTorch's side takes none either.
    TrainingPlan plan =
        new TrainingPlan(
            1,
            Integer.MAX_VALUE,
            Double.POSITIVE_INFINITY,
            BATCH,
            1e-4,
            Device.cpu(),
            TrainingPrecision.AUTO.resolve(network, Device.cpu()));
    TrainingState state = TrainingState.fresh(network.initialWeights());
    try (Trainer trainer = new Trainer(formulas, tuning, network, plan, pairs, pairs)) {
      return BATCH * rate(() -> trainer.step(state));
    }
  }

  private static List<Figure> compare(
      String work, String item, double ours, ComparisonScript torch) {
    String unit = item + "s/s";
    List<Figure> figures = new ArrayList<>();
    double best = 0;
    for (String mode : MODES) {
      double theirs = torch.get(item + "s-" + mode);
      best = Math.max(best, theirs);
      figures.add(Figure.of("PyTorch's %s, %s".formatted(work, mode), theirs, unit));
    }
    figures.add(Figure.of("Palpate's " + work, ours, unit));
    figures.add(Figure.of(work + " against PyTorch's best", ours / best, "×").atLeast(TARGET));
    double share = ours * torch.get(item + "-operations") / torch.get("multiply");
    figures.add(Figure.of(work + " against multiplying large matrices", 100 * share, "%"));
    return figures;
  }

  /** Calls a second, after as long a time for Java's compiler. */
  private static double rate(Work work) throws Exception {
    timed(work);
    return timed(work);
  }

  private static double timed(Work work) throws Exception {
    long started = System.nanoTime();
    int calls = 0;
    while (System.nanoTime() - started < SECONDS * 1e9) {
      work.run();
      calls++;
    }
    return calls * 1e9 / (System.nanoTime() - started);
  }

  /** Each scan is its field, with fresh noise at every reading. */
  private record RandomPairs(List<float[]> fields) implements Pairs {
    static RandomPairs of(int size) {
      return new RandomPairs(
          IntStream.range(0, 400).mapToObj(i -> withNoise(new float[size], 1, i)).toList());
    }

    @Override
    public int count() {
      return fields.size();
    }

    @Override
    public float[] field(int index) {
      return fields.get(index);
    }

    @Override
    public float[] scan(int index, long reading) {
      return withNoise(fields.get(index), 0.05, (reading + 1) * count() + index);
    }

    private static float[] withNoise(float[] clean, double sigma, long seed) {
      RandomGenerator random = new SplittableRandom(seed);
      float[] noisy = clean.clone();
      for (int i = 0; i < noisy.length; i++) {
        noisy[i] += (float) (sigma * random.nextGaussian());
      }
      return noisy;
    }
  }
}
