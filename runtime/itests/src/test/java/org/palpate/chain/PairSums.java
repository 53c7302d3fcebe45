package org.palpate.chain;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.ForwardModel.Solver;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;

/** A linear forward model: two sums of pixels and a constant. It can be told to misbehave. */
public final class PairSums implements ForwardModel {
  public enum Fault {
    THROW,
    NAN,
    SHAPE
  }

  public static final double CONSTANT = 3;
  private static final Setting<Double> FAIL_ABOVE =
      Setting.number("fail-above", "Of the parameter 'first'").orElse(1e9).operational();
  private static final Setting<Fault> FAULT =
      Setting.choice("fault", "How to fail", Fault.class).orElse(Fault.THROW);
  private static final Setting<Integer> SLEEP =
      Setting.integer("sleep", "Milliseconds").orElse(0).operational();
  private static final Setting<Integer> JOBS =
      Setting.integer("jobs", "Threads").orElse(2).operational();

  public static double[][] matrix() {
    return new double[][] {{1, 1, 0, 0}, {0, 1, 0, -1}};
  }

  @Override
  public String type() {
    return "pair-sums";
  }

  @Override
  public String description() {
    return "Sums of pixels";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FAIL_ABOVE, FAULT, SLEEP, JOBS);
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    FieldSpec y = FieldSpec.vector(List.of("sum", "difference", "constant"), "mm");
    double gain = PairSums.class.getResource("doubled") == null ? 1 : 2;
    double failAbove =
        PairSums.class.getResource("faulty") == null ? settings.get(FAIL_ABOVE) : 0.4;
    return new Solver() {
      @Override
      public Field solve(Draw draw) throws InterruptedException {
        Thread.sleep(settings.get(SLEEP));
        if (draw.parameters().get("first") > failAbove) {
          return switch (settings.get(FAULT)) {
            case THROW ->
                throw new SolveException(
                    "no convergence", "the solver's log", Map.of("../job.inp", new byte[3]));
            case NAN -> Field.of(y, 0, Double.NaN, 0);
            case SHAPE -> Field.of(y.withChannels("one"), 0);
          };
        }
        return Field.generate(
            y,
            row ->
                row == 2
                    ? CONSTANT
                    : gain
                        * IntStream.range(0, 4)
                            .mapToDouble(i -> matrix()[row][i] * draw.field().get(i))
                            .sum());
      }

      @Override
      public int parallelism() {
        return settings.get(JOBS);
      }
    };
  }
}
