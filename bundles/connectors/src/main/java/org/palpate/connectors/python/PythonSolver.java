package org.palpate.connectors.python;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.connectors.ResultFields;
import org.palpate.connectors.process.ProcessSettings;

/** Solves each draw with a user's Python function. */
final class PythonSolver implements ForwardModel.Solver {
  static final Setting<String> FUNCTION = PythonSettings.FUNCTION.orElse("forward");

  private final Pool pool;
  private final ResultFields results;
  private final int jobs;

  PythonSolver(Settings settings, FieldSpec x, List<String> needsOneOf) {
    pool =
        new Pool(
            new Script(settings, "forward", settings.get(FUNCTION), needsOneOf, x.grid()),
            settings);
    results = new ResultFields(settings, "measurement", x.grid());
    jobs = ProcessSettings.jobs(settings);
  }

  @Override
  public Field solve(Draw draw) throws IOException, InterruptedException {
    return solve(draw, new SplittableRandom(0));
  }

  @Override
  public ForwardModel.Solver drawing(RandomGenerator random) {
    return draw -> solve(draw, random);
  }

  private Field solve(Draw draw, RandomGenerator random) throws IOException, InterruptedException {
    Message reply = pool.call(Message.of(draw, random));
    return results.of(reply.array(), reply.isComplex());
  }

  @Override
  public int parallelism() {
    return jobs;
  }

  @Override
  public void close() {
    pool.close();
  }
}
