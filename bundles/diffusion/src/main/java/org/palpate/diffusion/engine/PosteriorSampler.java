package org.palpate.diffusion.engine;

import ai.djl.Device;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Formulas;

/** Draws from the posterior of any scan with a trained network, in bounded memory. */
public final class PosteriorSampler implements AutoCloseable {
  // Enough pixels in a batch to fill the matrix kernels, few enough to stay in the cache.
  private static final int VALUES_PER_BATCH = 80_000;
  // A thread draws several batches from one encoding of the scan. These limits keep the samples
  // coming steadily, and the memory small.
  private static final int STEPS_PER_TURN = 100;
  private static final int VALUES_PER_TURN = 2_000_000;

  /** Takes the samples, in order. */
  @FunctionalInterface
  public interface Sink {
    void accept(float[] sample) throws IOException;
  }

  private final Formulas formulas;
  private final Network network;
  private final float[] weights;
  private final NetworkThreads threads;

  /** A sampler, which holds threads until it is closed. */
  public PosteriorSampler(Formulas formulas, Network network, float[] weights, Device device) {
    this.formulas = formulas;
    this.network = network;
    this.weights = weights.clone();
    threads = new NetworkThreads(device);
  }

  /** Draws {@code count} samples; sample i depends only on the scan, the seed and i. */
  public void sample(float[] scan, int count, int steps, long seed, Sink sink)
      throws IOException, InterruptedException {
    int size = formulas.problem().field().size();
    int batch =
        Math.max(
            1,
            Math.min(
                Math.min(512, VALUES_PER_BATCH / size),
                network.examplesPerPass(formulas.problem().field())));
    int turn =
        batch * Math.max(1, Math.min(STEPS_PER_TURN / steps, VALUES_PER_TURN / size / batch));
    for (long done = 0; done < count; done += (long) turn * threads.count()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      long first = done;
      // The last samples are shared out evenly, so that no thread idles.
      int share = (int) Math.min(turn, (count - done + threads.count() - 1) / threads.count());
      int busy = (int) Math.min(threads.count(), (count - done + share - 1) / share);
      List<float[]> batches;
      try {
        batches =
            threads
                .run(
                    busy,
                    (thread, k) -> {
                      long from = first + (long) k * share;
                      List<RandomGenerator> generators =
                          LongStream.range(from, Math.min(count, from + share))
                              .mapToObj(i -> Seeds.random(seed, "sample", i))
                              .toList();
                      return inBatches(thread, scan, generators, batch, steps);
                    })
                .stream()
                .flatMap(List::stream)
                .toList();
      } catch (CancellationException stopped) {
        Thread.interrupted();
        throw new InterruptedException();
      }
      for (float[] samples : batches) {
        for (int at = 0; at < samples.length; at += size) {
          sink.accept(Arrays.copyOfRange(samples, at, at + size));
        }
      }
    }
  }

  private List<float[]> inBatches(
      NetworkThread thread, float[] scan, List<RandomGenerator> generators, int batch, int steps) {
    BoundNetwork bound = thread.frozenForOneScan(network, weights);
    List<float[]> batches = new ArrayList<>();
    for (int from = 0; from < generators.size(); from += batch) {
      thread.stopIfCancelled();
      List<RandomGenerator> own =
          generators.subList(from, Math.min(generators.size(), from + batch));
      batches.add(thread.freeingTensors(() -> thread.sample(formulas, bound, scan, own, steps)));
    }
    return batches;
  }

  @Override
  public void close() {
    threads.close();
  }
}
