package org.palpate.study.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.api.Medians;
import org.palpate.diffusion.engine.PosteriorSampler;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.study.encoding.Moments;
import org.palpate.study.store.Floats;

/**
 * Finds how few steps a trained network's sampler needs. On held-out scans it draws the same
 * samples with fewer and fewer steps, until they differ from those that all the recipe's steps
 * give.
 */
final class StepSearch {
  private static final int SCANS = 16;
  private static final int SAMPLES = 24;
  private static final int FEWEST_STEPS = 2;
  private static final double SHRINKING = 0.75;

  /** Draws a scan's samples. The same scan must get the same noise with any number of steps. */
  @FunctionalInterface
  interface Sampling {
    List<double[]> draw(int scan, int steps) throws IOException, InterruptedException;
  }

  private StepSearch() {}

  /** The sampling of held-out pairs. */
  static Sampling of(PosteriorSampler sampler, Pairs heldOut) {
    return (scan, steps) -> {
      List<double[]> samples = new ArrayList<>();
      sampler.sample(
          heldOut.scan(scan % heldOut.count(), scan),
          SAMPLES,
          steps,
          scan,
          sample -> samples.add(Floats.widened(sample)));
      return samples;
    };
  }

  /** The fewest steps that keep within a recipe's {@link Constants#withTolerances tolerances}. */
  static int fewest(Sampling sampling, Constants constants)
      throws IOException, InterruptedException {
    int most = constants.count(Constants.SAMPLER_STEPS);
    List<List<double[]>> wanted = new ArrayList<>();
    for (int scan = 0; scan < SCANS; scan++) {
      wanted.add(sampling.draw(scan, most));
    }
    int enough = most;
    while (enough > FEWEST_STEPS) {
      int fewer = Math.max(FEWEST_STEPS, (int) (SHRINKING * enough + 0.5));
      double moved = 0;
      double spread = 0;
      for (int scan = 0; scan < SCANS; scan++) {
        List<double[]> drawn = sampling.draw(scan, fewer);
        moved += moved(wanted.get(scan), drawn) / SCANS;
        spread += Math.sqrt(variance(drawn) / variance(wanted.get(scan))) / SCANS;
      }
      // A NaN fails too, as from a posterior without any spread.
      if (!(moved <= constants.get(Constants.MOVE_TOLERANCE)
          && Math.abs(spread - 1) <= constants.get(Constants.SPREAD_TOLERANCE))) {
        break;
      }
      enough = fewer;
    }
    return enough;
  }

  /**
   * The usual move over the usual gap between samples, which is small where the posterior has fine
   * detail. Both are medians, since a few samples may change their mode without any harm.
   */
  private static double moved(List<double[]> wanted, List<double[]> drawn) {
    double[] moves = new double[wanted.size()];
    double[] gaps = new double[wanted.size()];
    for (int i = 0; i < moves.length; i++) {
      int own = i;
      moves[i] = MathArrays.distance(wanted.get(i), drawn.get(i));
      gaps[i] =
          IntStream.range(0, gaps.length)
              .filter(other -> other != own)
              .mapToDouble(other -> MathArrays.distance(wanted.get(own), wanted.get(other)))
              .min()
              .orElse(0);
    }
    return Medians.of(moves) / Medians.of(gaps);
  }

  private static double variance(List<double[]> samples) {
    Moments moments = new Moments(samples.get(0).length);
    samples.forEach(moments::add);
    return IntStream.range(0, samples.get(0).length).mapToDouble(moments::variance).sum();
  }
}
