package org.palpate.connectors.abaqus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.api.ValueType;

/**
 * The deck's steps, and which of their frames make the scan. Palpate asks for the displacements
 * itself, in place of the deck's own request, so that no node it needs is missing or in local axes.
 */
final class Steps {
  /** The file that displacements are read from. */
  enum Format {
    DAT,
    FIL
  }

  static final Setting<List<Object>> STEPS =
      Setting.of(
              "steps",
              "The steps to measure, by name or number; the last if left out",
              new ValueType.ListOf<>(new ValueType.Anything()))
          .optional();
  static final Setting<List<Integer>> FRAMES =
      Setting.of(
              "frames",
              "The frames to measure in each of those steps: 1 is the first, -1 the last",
              new ValueType.ListOf<>(new ValueType.Whole()))
          .orElse(List.of(-1));
  static final Setting<Format> RESULTS =
      Setting.choice("results", "The file to read; fil for Abaqus and dat for ccx", Format.class)
          .optional();

  /** CalculiX's tables do not name their step, so each step prints a set of its own. */
  static final String STEP_SET = "PALPATE_STEP_";

  private static final String NODES = "PALPATE_NODES";
  // The last increment of a step is written whatever the frequency.
  private static final String LAST_ONLY = "FREQUENCY=99999";

  private final Dialect dialect;
  private final Format format;
  private final List<Integer> chosen;
  private final List<Integer> frames;
  private final int count;

  Steps(Settings settings, Path deck, List<Card> cards) {
    dialect = settings.get(Dialect.SETTING);
    format = settings.find(RESULTS).orElse(dialect == Dialect.CCX ? Format.DAT : Format.FIL);
    if (dialect == Dialect.CCX && format == Format.FIL) {
      throw RESULTS.invalid("must be dat, since CalculiX writes no .fil");
    }
    List<Card> steps = cards.stream().filter(card -> card.is("STEP")).toList();
    count = steps.size();
    if (count == 0) {
      throw new InputException(deck + " has no *STEP, so there is nothing to solve");
    }
    chosen =
        settings.find(STEPS).orElse(List.of(count)).stream().map(s -> number(s, steps)).toList();
    frames = settings.get(FRAMES);
    if (chosen.isEmpty() || Set.copyOf(chosen).size() < chosen.size()) {
      throw STEPS.invalid("must name at least one step, and each once");
    }
    if (frames.isEmpty() || frames.contains(0) || Set.copyOf(frames).size() < frames.size()) {
      throw FRAMES.invalid("must list different frames, from 1 for the first or -1 for the last");
    }
    checkProcedures(cards);
  }

  Format format() {
    return format;
  }

  /** What tells the chosen frames apart, in order, to follow a channel's name. */
  List<String> suffixes() {
    List<String> suffixes = new ArrayList<>();
    for (int step : chosen) {
      for (int frame : frames) {
        suffixes.add(
            (chosen.size() > 1 ? ", step " + step : "")
                + (frames.size() > 1 ? ", frame " + frame : ""));
      }
    }
    return suffixes;
  }

  /** The chosen frames, in order, of all that a job wrote. */
  List<Frame> pick(List<Frame> written) {
    List<Frame> picked = new ArrayList<>();
    for (int step : chosen) {
      List<Frame> own = written.stream().filter(frame -> frame.step() == step).toList();
      for (int frame : frames) {
        int index = frame > 0 ? frame - 1 : own.size() + frame;
        if (index < 0 || index >= own.size()) {
          throw new SolveException(
              own.isEmpty()
                  ? "the job wrote no displacements for step " + step
                  : "step " + step + " has no frame " + frame + ": the job wrote " + own.size());
        }
        picked.add(own.get(index));
      }
    }
    return picked;
  }

  /** The deck, made to write the displacements of these nodes. */
  List<Card> requesting(List<Card> cards, Set<Label> nodes, Mesh mesh) {
    String keyword = format == Format.DAT ? "NODE PRINT" : "NODE FILE";
    List<Card> edited = new ArrayList<>();
    boolean setsWritten = false;
    String timing = "FREQUENCY=1";
    int step = 0;
    for (Card card : cards) {
      if (!setsWritten && card.is("ENDASSEMBLY", "STEP")) {
        edited.addAll(sets(card, nodes, mesh));
        setsWritten = true;
      }
      if (card.is("NODEPRINT", "NODEFILE")) {
        timing = timing(card).orElse(timing);
      }
      if (card.is("ENDSTEP")) {
        step++;
        if (format == Format.FIL && step == 1) {
          edited.add(card.derive("*FILE FORMAT, ASCII", List.of()));
        }
        boolean all = chosen.contains(step) && !frames.equals(List.of(-1));
        String set = dialect == Dialect.CCX ? STEP_SET + step : NODES;
        String when = all || !timing.startsWith("FREQUENCY") ? timing : LAST_ONLY;
        edited.add(
            card.derive("*" + keyword + ", NSET=" + set + ", GLOBAL=YES, " + when, List.of("U")));
      }
      if (!card.is(Card.key(keyword)) && !(format == Format.FIL && card.is("FILEFORMAT"))) {
        edited.add(card);
      }
    }
    return edited;
  }

  private static Optional<String> timing(Card request) {
    if (request.has("TIMEPOINTS")) {
      return Optional.of("TIME POINTS=" + request.required("TIMEPOINTS"));
    }
    return request.has("FREQUENCY") && !request.name("FREQUENCY").equals("0")
        ? Optional.of("FREQUENCY=" + request.required("FREQUENCY"))
        : Optional.empty();
  }

  private List<Card> sets(Card at, Set<Label> nodes, Mesh mesh) {
    Map<String, List<String>> byInstance = new LinkedHashMap<>();
    nodes.stream()
        .sorted(Comparator.comparingInt(Label::number))
        .forEach(
            node ->
                byInstance
                    .computeIfAbsent(node.instance(), unused -> new ArrayList<>())
                    .add(Integer.toString(node.number())));
    List<Card> sets = new ArrayList<>();
    byInstance.forEach(
        (instance, members) ->
            sets.add(
                at.derive("*NSET, NSET=" + NODES, Card.wrap(members))
                    .with("INSTANCE", mesh.instances.get(instance))));
    for (int step = 1; dialect == Dialect.CCX && step <= count; step++) {
      sets.add(at.derive("*NSET, NSET=" + STEP_SET + step, List.of(NODES)));
    }
    return sets;
  }

  private void checkProcedures(List<Card> cards) {
    Card open = null;
    int step = 0;
    for (Card card : cards) {
      if (card.is("STEP")) {
        requireClosed(open);
        open = card;
        step++;
      } else if (card.is("ENDSTEP")) {
        if (open == null) {
          throw card.line().invalid("this *END STEP has no *STEP");
        }
        open = null;
      } else if (dialect == Dialect.ABAQUS
          && card.keyword().startsWith("DYNAMIC")
          && card.has("EXPLICIT")) {
        throw card.line()
            .invalid("Abaqus/Explicit writes no .dat tables or ASCII .fil: use Abaqus/Standard");
      } else if (chosen.contains(step)
          && card.is("FREQUENCY", "COMPLEXFREQUENCY", "BUCKLE", "STEADYSTATEDYNAMICS")) {
        throw card.line()
            .invalid(card.title() + " gives no displacements in time: choose another with steps");
      }
    }
    requireClosed(open);
  }

  private static void requireClosed(@Nullable Card step) {
    if (step != null) {
      throw step.line().invalid("this *STEP has no *END STEP");
    }
  }

  private static int number(Object given, List<Card> steps) {
    List<String> names = steps.stream().map(step -> step.name("NAME")).toList();
    List<String> keys = QuotedNames.keys(given.toString());
    List<String> known = new ArrayList<>();
    for (int step = 1; step <= steps.size(); step++) {
      if (keys.contains(Integer.toString(step))) {
        return step;
      }
      String name = names.get(step - 1);
      known.add(step + (name.isEmpty() ? "" : " (" + name + ")"));
    }
    for (String key : keys) {
      if (!key.isEmpty() && names.contains(key)) {
        return names.indexOf(key) + 1;
      }
    }
    throw STEPS.invalid(
        "names the step " + given + ", but the deck has " + String.join(", ", known));
  }
}
