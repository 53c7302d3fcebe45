package org.palpate.study.dataset;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Painter;
import org.palpate.api.Prior;
import org.palpate.api.SolveException;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.PluginClasses;
import org.palpate.study.file.Source;
import org.palpate.study.file.StudyNumber;

/** Draws specimens from a study's prior, and solves them. Draw i depends only on the seed and i. */
public final class Specimens implements Simulator {
  /** The stream of draws that datasets hold. */
  public static final String DATASET = "draw";

  private final Source.Simulated study;
  private final long seed;
  private final String stream;
  private final Prior.Source prior;
  private final ForwardSolvers solvers;

  /** Starts the prior; the solver starts with the first draw, whose spec it needs. */
  public Specimens(Source.Simulated study, long seed, String stream) {
    this.study = study;
    this.seed = seed;
    this.stream = stream;
    prior = study.prior().call(Prior::configure);
    solvers = new ForwardSolvers(study);
  }

  /** The specimen with this number. */
  public Draw draw(int index) throws IOException, InterruptedException {
    return draw(Seeds.random(seed, stream, index));
  }

  /**
   * The random numbers of draw {@code index}, with these standard normals in place of the first.
   */
  public SteeredNumbers numbers(int index, double[] chosen) {
    return new SteeredNumbers(
        chosen, Seeds.random(seed, stream, index), Seeds.random(seed, "quantile", index));
  }

  /** The specimen that these random numbers give. */
  public Draw draw(RandomGenerator random) throws IOException, InterruptedException {
    // These come first, so they keep their places however many numbers the prior takes.
    Map<String, Double> drawn = StudyNumber.sample(study.drawn(), random);
    if (random instanceof SteeredNumbers steered) {
      steered.startPrior();
    }
    try {
      Draw draw = prior.draw(random);
      Values.requireUsable(draw.field(), false, "the prior");
      for (String key : drawn.keySet()) {
        if (draw.parameters().containsKey(key)) {
          throw new InputException(
              "it draws '%s' itself, so write prior.%s under known or also-infer, or choose another name"
                  .formatted(key, key));
        }
      }
      return drawn.isEmpty() ? draw : with(draw, drawn);
    } catch (InputException e) {
      throw study.prior().section().locate(e);
    }
  }

  /**
   * A specimen with a given field, which is simulated as it is. Its parameters are those of draw
   * {@code index}, except where the field is a vector that holds them. Inferred parameters are
   * first made into the field.
   */
  public Draw drawWith(Field given, int index) throws IOException, InterruptedException {
    Draw like = draw(index);
    // An older model may have numbered the entries that the prior now names.
    boolean numbered =
        given.spec().grid() == null
            && Arrays.equals(given.spec().shape(), like.field().spec().shape())
            && !like.parameters().keySet().containsAll(given.spec().channels());
    Field field = numbered ? Field.of(like.field().spec(), given.values()) : given;
    Map<String, Double> parameters = new LinkedHashMap<>(like.parameters());
    if (field.spec().grid() == null) {
      for (int i = 0; i < field.size(); i++) {
        parameters.replace(field.spec().channels().get(i), field.get(i));
      }
    }
    FieldSpec x = like.field().spec();
    if (field.spec().grid() != null || field.spec().channels().equals(x.channels())) {
      return new Draw(field, parameters);
    }
    Field painted =
        x.grid() == null && parameters.keySet().containsAll(x.channels())
            ? Field.generate(x, i -> Painter.value(parameters, x.channels().get(i)))
            : study
                .prior()
                .call((service, settings) -> service.painter(settings, x))
                .orElseThrow(
                    () -> new SolveException("the prior cannot make a field from parameters"))
                .paint()
                .apply(parameters, Seeds.random(seed, "paint", index));
    return new Draw(painted, parameters);
  }

  /** The same specimen with these parameters, in place of its own or after them. */
  public static Draw with(Draw draw, Map<String, Double> parameters) {
    Map<String, Double> all = new LinkedHashMap<>(draw.parameters());
    all.putAll(parameters);
    return new Draw(draw.field(), all, draw.simulated());
  }

  /** The noise-free measurement of any specimen; a {@link SolveException} if there is none. */
  public Field solve(Draw draw) throws IOException, InterruptedException {
    return solve(draw, 0);
  }

  /** The same, with whatever the forward model draws for the draw of this number. */
  public Field solve(Draw draw, int index) throws IOException, InterruptedException {
    return solve(draw, index, false);
  }

  private Field solve(Draw draw, int index, boolean withMargin)
      throws IOException, InterruptedException {
    return solvers.solve(draw, () -> Seeds.random(seed, stream + " forward", index), withMargin);
  }

  @Override
  public Outcome simulate(int index) throws IOException, InterruptedException {
    return simulate(index, Seeds.random(seed, stream, index), stream.equals(DATASET));
  }

  /** The same with chosen {@link #numbers}. The measurement has no margin. */
  public Outcome simulate(int index, double[] chosen) throws IOException, InterruptedException {
    return simulate(index, numbers(index, chosen), false);
  }

  private Outcome simulate(int index, RandomGenerator random, boolean withMargin)
      throws IOException, InterruptedException {
    Draw draw = null;
    try {
      Draw specimen = draw(random);
      // A failure keeps the field that the solver failed on.
      draw = specimen.asSimulated();
      return new Outcome.Solved(index, specimen, solve(specimen, index, withMargin));
    } catch (InputException e) {
      throw e;
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } catch (SolveException e) {
      return new Outcome.Failed(index, draw, e);
    } catch (RuntimeException e) {
      // A plugin's own bug costs one draw, as a crash of an outside solver does.
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      return new Outcome.Failed(
          index,
          draw,
          new SolveException(
              PluginClasses.describe(e).orElse(e.toString()), trace.toString(), Map.of()));
    }
  }

  @Override
  public int parallelism() {
    return solvers.parallelism();
  }

  @Override
  public void close() {
    try (prior) {
      solvers.close();
    }
  }
}
