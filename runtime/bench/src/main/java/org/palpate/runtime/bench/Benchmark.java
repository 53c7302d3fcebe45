package org.palpate.runtime.bench;

import java.util.List;
import java.util.Locale;

/** The benchmarks, by the names that {@code palpate bench} takes. */
public enum Benchmark {
  INCLUSION(bench -> Posteriors.mainJob(bench, "inclusion")),
  INCLUSION_PIXELS(bench -> Posteriors.mainJob(bench, "inclusion-pixels")),
  LEVELS(Posteriors::levels),
  GAUSSIAN_FIELD(GaussianPosterior::measure),
  SBI_TASKS(SbiTasks::measure),
  NCSN_SPEED(Speeds::againstNcsn),
  NCSN_RACE(MethodComparisons::againstNcsn),
  NCSN_SMALL(SmallNcsn::measure),
  SBI_RACE(MethodComparisons::againstSbi),
  PYTORCH(PytorchSpeeds::measure),
  GROWTH(Speeds::growth),
  MEMORY(Posteriors::longSampling),
  SOLVERS(Solvers::againstReference),
  POOL(PoolOverhead::measure),
  NOISE_RANGE(Posteriors::noiseRange),
  HOLES(Posteriors::holes),
  WARNINGS(Warnings::rates),
  REFERENCE(Posteriors::importanceSampling),
  DROP(Serving::dropToResult),
  KILLS(bench -> Kills.measure(bench, Kills.COUNT)),
  HISTORY(Serving::history),
  ENDURANCE(Serving::endurance),
  TRAININGS(TrainingMemory::measure),
  DATASET(Scaling::sameDataset),
  WORKERS(Scaling::sleepingSolver),
  CALIBRATION(Applications::inclusion),
  PHANTOM(Applications::phantom),
  OPTIC_NERVE(Applications::opticNerve),
  DUAL_LAYER(Applications::dualLayer),
  SPHEROID(Applications::spheroid),
  SPHEROID_256(Applications::fullSpheroid);

  @FunctionalInterface
  private interface Body {
    List<Figure> measure(Bench bench) throws Exception;
  }

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method.
  private final Body body;

  Benchmark(Body body) {
    this.body = body;
  }

  /** Its name on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Takes the measurements. */
  public List<Figure> measure(Bench bench) throws Exception {
    return body.measure(bench);
  }
}
