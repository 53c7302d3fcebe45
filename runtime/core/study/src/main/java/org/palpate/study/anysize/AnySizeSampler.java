package org.palpate.study.anysize;

import ai.djl.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.NetworkThreads;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.recipe.AnySizeFormulas;
import org.palpate.study.Text;

/** Samples the modulus over the background's, for a scan of any size. */
public final class AnySizeSampler implements AutoCloseable {
  /** All samples of a scan are held in memory, to find its inclusions. */
  public static final int MOST_SAMPLES = 10_000;

  private static final int PIXELS_PER_BATCH = 60_000;

  private final AnySizeFormulas formulas;
  private final Network network;
  private final float[] weights;
  private final Contrast contrast;
  private final int mostPoints;
  private final NetworkThreads threads;

  /** A sampler, which holds threads until it is closed. */
  public AnySizeSampler(
      AnySizeSetup setup,
      AnySizeFormulas formulas,
      Network network,
      float[] weights,
      Device device) {
    this.network = network;
    this.weights = weights.clone();
    this.formulas = formulas;
    contrast = setup.contrast();
    mostPoints = setup.mostPoints();
    threads = new NetworkThreads(device);
  }

  /**
   * Answers a scan. Sample i depends only on the scan, the seed and i.
   *
   * @param statedToScale the file gives the displacement in the unit of its coordinates
   * @throws InputException without the file's name, for a scan that says nothing of stiffness
   */
  public WindowSamples sample(Field given, boolean statedToScale, int count, int steps, long seed)
      throws InterruptedException {
    if (count > MOST_SAMPLES) {
      throw new InputException(
          "this model draws at most "
              + Text.count(MOST_SAMPLES)
              + " samples of a scan; lower --count");
    }
    Grid own = given.spec().requireGrid();
    Grid grid = WorkingGrid.of(own, mostPoints);
    Field scan = WorkingGrid.resample(given, grid);
    boolean toScale = statedToScale && ScanChecks.couldBeToScale(scan);
    Strain strain = Strain.of(scan, toScale);
    List<String> warnings = new ArrayList<>(ScanChecks.warnings(scan, strain, toScale));
    UprightScan upright = new UprightScan(scan, toScale);
    if (warnings.isEmpty() && strain.isTensor()) {
      MisreadingCheck.warning(
              scan,
              strain,
              oddsOfSpoiled(upright),
              other -> oddsOfSpoiled(new UprightScan(other, toScale)))
          .ifPresent(warnings::add);
    }
    if (toScale != statedToScale) {
      warnings.add(
          "By the file's units the strain would be far over 20 %, so the displacement was taken to be in another unit than the coordinates. Check --unit; the modulus over the background's is right only if the true strain is small.");
    }
    List<String> notes = new ArrayList<>();
    if (!grid.equals(own)) {
      notes.add(
          "Answered on %d × %d points, %s %s apart, and interpolated to the scan's own. A body under about three times that across can be missed; --crop looks closer."
              .formatted(grid.rows(), grid.columns(), Text.number(grid.rowSpacing()), grid.unit()));
    }
    boolean[] measured = new boolean[grid.pixels()];
    for (int i = 0; i < measured.length; i++) {
      measured[i] = !Double.isNaN(scan.get(i));
    }
    return new WindowSamples(
        grid,
        draw(upright, count, steps, seed),
        measured,
        strain.atPoints(measured),
        warnings,
        notes);
  }

  private List<float[]> draw(UprightScan scan, int count, int steps, long seed)
      throws InterruptedException {
    float[][] samples = new float[count][];
    runEach(
        Math.min(count, UprightScan.PLACINGS),
        (thread, number) -> {
          UprightScan.Placing placing = scan.placing(number);
          AnySizeFormulas sized = formulas.on(placing.canvas().rows(), placing.canvas().columns());
          int pixels = placing.canvas().rows() * placing.canvas().columns();
          int stride = Math.max(1, PIXELS_PER_BATCH / pixels) * UprightScan.PLACINGS;
          for (int first = number; first < count; first += stride) {
            thread.stopIfCancelled();
            int end = Math.min(count, first + stride);
            int[] batch =
                IntStream.iterate(first, i -> i < end, i -> i + UprightScan.PLACINGS).toArray();
            List<RandomGenerator> generators =
                IntStream.of(batch).mapToObj(i -> Seeds.random(seed, "sample", i)).toList();
            float[] drawn =
                thread.freeingTensors(
                    () ->
                        thread.sample(
                            sized,
                            thread.frozen(network, weights),
                            placing.view(),
                            generators,
                            steps));
            for (int k = 0; k < batch.length; k++) {
              samples[batch[k]] = new float[placing.places().length];
              for (int i = 0; i < placing.places().length; i++) {
                samples[batch[k]][i] = contrast.decode(drawn[k * pixels + placing.places()[i]]);
              }
            }
          }
          return 0.0;
        });
    return Arrays.asList(samples);
  }

  private double oddsOfSpoiled(UprightScan scan) throws InterruptedException {
    List<Double> odds =
        runEach(
            Canvas.PATCH,
            (thread, number) -> {
              UprightScan.Placing placing = scan.placing(number);
              AnySizeFormulas sized =
                  formulas.on(placing.canvas().rows(), placing.canvas().columns());
              return sized.oddsOfSpoiled(
                  thread.frozen(network, weights),
                  thread.tensor("y", placing.view(), sized.problem().scan().batch(1)));
            });
    return odds.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }

  /** Runs so many tasks, as many at once as there are threads. */
  private List<Double> runEach(int count, NetworkThreads.Task<Double> task)
      throws InterruptedException {
    List<Double> results = new ArrayList<>();
    while (results.size() < count) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      int done = results.size();
      try {
        results.addAll(
            threads.run(
                Math.min(threads.count(), count - done),
                (thread, k) -> task.run(thread, done + k)));
      } catch (CancellationException stopped) {
        Thread.interrupted();
        throw new InterruptedException();
      }
    }
    return results;
  }

  @Override
  public void close() {
    threads.close();
  }
}
