package org.palpate.formats.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.DoubleUnaryOperator;

/** A stream of an array's values. */
@FunctionalInterface
public interface Numbers extends Closeable {
  /** Reads exactly the next {@code count} values. */
  void read(double[] into, int offset, int count) throws IOException;

  /** The same with each value changed. */
  default Numbers map(DoubleUnaryOperator change) {
    Numbers stored = this;
    return new Numbers() {
      @Override
      public void read(double[] into, int offset, int count) throws IOException {
        stored.read(into, offset, count);
        for (int i = offset; i < offset + count; i++) {
          into[i] = change.applyAsDouble(into[i]);
        }
      }

      @Override
      public void close() throws IOException {
        stored.close();
      }
    };
  }

  @Override
  default void close() throws IOException {}
}
