package org.palpate.api;

/** Many arrays of one shape, which need not fit in memory. Several threads may read at once. */
@org.osgi.annotation.versioning.ProviderType
public interface ArrayStack extends AutoCloseable {
  /** The number of arrays. */
  int count();

  /** The shape of each. */
  int[] shape();

  /** Reads one of them. */
  NumericArray get(int index);

  @Override
  void close();
}
