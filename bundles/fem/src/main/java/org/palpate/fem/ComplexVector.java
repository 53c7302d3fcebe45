package org.palpate.fem;

/** Complex numbers as two arrays of one length, which it shares with its caller. */
@SuppressWarnings("ArrayRecordComponent") // A view of buffers, which is never compared.
public record ComplexVector(double[] real, double[] imaginary) {
  /** Refuses parts of different lengths. */
  public ComplexVector {
    if (real.length != imaginary.length) {
      throw new IllegalArgumentException("the real and the imaginary part differ in length");
    }
  }

  /** A new vector of zeros. */
  public static ComplexVector zeros(int length) {
    return new ComplexVector(new double[length], new double[length]);
  }
}
