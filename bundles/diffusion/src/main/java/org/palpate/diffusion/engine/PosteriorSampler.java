package org.palpate.diffusion.engine;

import ai.djl.Device;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.palpate.diffusion.recipe.Formulas;

/** Draws from the posterior of any scan with a trained network, in bounded memory. */
public final class PosteriorSampler implements AutoCloseable {
  // Enough pixels in a batch to fill the matrix kernels, few enough to stay in the cache.
  private static final int VALUES_PER_BATCH = 80_000;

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
    int most =
        Math.min(
            Math.min(512, VALUES_PER_BATCH / size),
            network.examplesPerPass(formulas.problem().field()));
    // A few samples are shared out evenly, so that no thread idles.
    int batch = Math.max(1, Math.min(most, (count + threads.count() - 1) / threads.count()));
    for (long done = 0; done < count; done += (long) batch * threads.count()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      long first = done;
      int busy = (int) Math.min(threads.count(), (count - done + batch - 1) / batch);
      List<float[]> batches;
      try {
        batches =
            threads.run(
                busy,
                (thread, k) -> {
                  long from = first + (long) k * batch;
                  List<RandomGenerator> generators =
                      LongStream.range(from, Math.min(count, from + batch))
                          .mapToObj(i -> Seeds.random(seed, "sample", i))
                          .toList();
                  return thread.sample(
                      formulas, thread.frozen(network, weights), scan, generators, steps);
                });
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

  @Override
  public void close() {
    threads.close();
  }
}
