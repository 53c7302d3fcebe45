package org.palpate.diffusion.fast;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.diffusion.TensorShape;

/** Training examples with the noise that is to be added to them, stored example by example. */
public final class Batch {
  final int count;
  final float[] fields;
  final float[] scans;
  final float[] noise;
  final float[] sigma;
  final float[] weight;

  Batch(int count, TensorShape scan, TensorShape field) {
    this.count = count;
    fields = new float[count * field.size()];
    scans = new float[count * scan.size()];
    noise = new float[fields.length];
    sigma = new float[count];
    weight = new float[count];
  }

  /** False when the data, not the network, is the source of a NaN. */
  public boolean isFinite() {
    return Stream.of(fields, scans)
        .allMatch(v -> IntStream.range(0, v.length).allMatch(i -> Float.isFinite(v[i])));
  }
}
