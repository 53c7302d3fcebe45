package org.palpate.study.dataset;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.study.file.Section;
import org.palpate.study.file.Source;
import org.palpate.study.file.StudyNumber;

/**
 * Solves draws with a study's forward model: at each draw's own settings, and under each load case.
 * Several threads call it at once.
 */
final class ForwardSolvers implements AutoCloseable {

  // A solver may be slow to start, so those for settings that come again are kept open.
  private static final int MOST_KEPT = 8;
  private static final int MOST_REMEMBERED = 1000;

  private final Source.Simulated study;
  private final List<String> drawnSettings;
  private final Map<Map<String, Double>, List<ForwardModel.Solver>> kept = new HashMap<>();
  private final Set<Map<String, Double>> seen = new HashSet<>();
  private int parallelism = 1;

  ForwardSolvers(Source.Simulated study) {
    this.study = study;
    drawnSettings =
        study.drawn().stream()
            .filter(n -> n.owner() == StudyNumber.Owner.FORWARD)
            .map(StudyNumber::key)
            .toList();
  }

  /** The noise-free measurement. {@code random} gives what the forward model itself draws from. */
  Field solve(Draw draw, Supplier<RandomGenerator> random, boolean withMargin)
      throws IOException, InterruptedException {
    Map<String, Double> values = new HashMap<>();
    Map<String, Double> parameters = new LinkedHashMap<>(draw.parameters());
    drawnSettings.forEach(
        key -> values.put(key, Objects.requireNonNull(parameters.remove(key), key)));
    Draw given = new Draw(draw.simulated(), parameters);
    List<ForwardModel.Solver> shared = shared(values, given.field().spec());
    List<ForwardModel.Solver> solvers =
        shared == null ? configure(values, given.field().spec()) : shared;
    try {
      List<Field> measured = new ArrayList<>();
      for (ForwardModel.Solver solver : solvers) {
        ForwardModel.Solver ready = solver.drawing(random.get());
        Field one =
            withMargin && study.cases().isEmpty()
                ? ready.solveWithMargin(given)
                : ready.solve(given);
        Values.requireUsable(one, solver.leavesHoles(), "the forward model");
        measured.add(one);
      }
      return study.cases().isEmpty() ? measured.get(0) : stacked(measured);
    } catch (InputException e) {
      throw study.forward().section().locate(e);
    } finally {
      if (shared == null) {
        solvers.forEach(ForwardModel.Solver::close);
      }
    }
  }

  /** How many solves should run at once; known after the first. */
  synchronized int parallelism() {
    return parallelism;
  }

  /** The solvers that stay open for these values; null if the caller must start its own. */
  private synchronized @Nullable List<ForwardModel.Solver> shared(
      Map<String, Double> values, FieldSpec x) {
    List<ForwardModel.Solver> solvers = kept.get(values);
    if (solvers == null && (kept.isEmpty() || (seen.contains(values) && kept.size() < MOST_KEPT))) {
      solvers = configure(values, x);
      kept.put(values, solvers);
      parallelism =
          Math.max(1, solvers.stream().mapToInt(ForwardModel.Solver::parallelism).min().orElse(1));
    } else if (seen.size() < MOST_REMEMBERED) {
      seen.add(values);
    }
    return solvers;
  }

  private List<ForwardModel.Solver> configure(Map<String, Double> values, FieldSpec x) {
    if (study.cases().isEmpty()) {
      ForwardModel.Solver only =
          study.forward().callAt(values, (model, settings) -> model.configure(settings, x));
      return List.of(only);
    }
    Settings common = study.forward().callAt(values, (model, settings) -> settings);
    ForwardModel model = study.forward().installed().service();
    List<ForwardModel.Solver> solvers = new ArrayList<>();
    try {
      for (Section one : study.cases().byName().values()) {
        solvers.add(one.locating(() -> model.configure(common.overlaidBy(one.settings()), x)));
      }
      return solvers;
    } catch (RuntimeException e) {
      solvers.forEach(ForwardModel.Solver::close);
      throw e;
    }
  }

  /** The channels of all load cases, each under its case's name. */
  private Field stacked(List<Field> measured) {
    List<String> cases = List.copyOf(study.cases().byName().keySet());
    FieldSpec first = measured.get(0).spec();
    List<String> channels = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      FieldSpec spec = measured.get(i).spec();
      if (!Objects.equals(spec.grid(), first.grid())
          || !spec.unit().equals(first.unit())
          || spec.kind() != first.kind()) {
        throw new InputException(
            "the load cases '%s' and '%s' must measure on one grid and in one unit, since they share a scan"
                .formatted(cases.get(0), cases.get(i)));
      }
      for (String channel : spec.channels()) {
        channels.add(cases.get(i) + ": " + channel);
      }
    }
    return Field.of(
        first.withChannels(channels.toArray(String[]::new)),
        measured.stream().flatMapToDouble(one -> Arrays.stream(one.values())).toArray());
  }

  @Override
  public synchronized void close() {
    kept.values().forEach(solvers -> solvers.forEach(ForwardModel.Solver::close));
  }
}
