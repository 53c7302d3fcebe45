package org.palpate.formats;

import java.io.Closeable;
import java.io.IOException;

/** A stream of an array's values. */
@FunctionalInterface
interface Numbers extends Closeable {
  /** Reads exactly the next {@code count} values. */
  void read(double[] into, int offset, int count) throws IOException;

  @Override
  default void close() throws IOException {}
}
