package org.palpate.sbitasks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Augmentation;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.ForwardModel.Solver;
import org.palpate.api.NumericArray;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** A task's simulator, randomness included. */
@Component
public final class SbiTask implements ForwardModel {
  static final Setting<Task> TASK = Setting.choice("task", "The simulator", Task.class);
  static final Setting<Boolean> REFLECT =
      Setting.flag(
              "reflect",
              "Also train on each pair's mirror images. The prior must be the task's own, or as symmetric")
          .orElse(false);

  @Override
  public String type() {
    return "sbi-task";
  }

  @Override
  public String description() {
    return "A task of the simulation-based inference benchmark, with its own noise";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(TASK, REFLECT);
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    Task task = settings.get(TASK);
    if (x.grid() != null || x.size() != task.parameters) {
      throw TASK.invalid(
          "needs a prior of %d parameters, not one of shape %s"
              .formatted(task.parameters, NumericArray.describe(x.shape())));
    }
    return draw -> {
      double[] theta = draw.field().values();
      double[] data = task.simulate(theta, generatorOf(theta));
      return Field.of(
          FieldSpec.vector(
              IntStream.rangeClosed(1, data.length).mapToObj(i -> "data-" + i).toList(), ""),
          data);
    };
  }

  @Override
  public Augmentation augmentation(Settings settings, FieldSpec x) {
    Task task = settings.get(TASK);
    Augmentation usual = task == Task.SLCP ? SlcpSymmetries.all() : Augmentation.NONE;
    return settings.get(REFLECT) ? Reflections.added(task, usual) : usual;
  }

  /** Seeded by every bit of θ, so that a draw has the same data on any worker. */
  private static RandomGenerator generatorOf(double[] theta) {
    long seed = 0;
    for (double value : theta) {
      seed = new SplittableRandom(seed ^ Double.doubleToLongBits(value)).nextLong();
    }
    return new SplittableRandom(seed);
  }
}
