package org.palpate.api;

/** Gaussian smoothing of an image with holes. Near an edge or a hole, fewer pixels are averaged. */
public final class Smoothing {
  private final int rows;
  private final int columns;
  private final double[] kernel;
  private final double[] support;

  /**
   * Prepares for images whose holes are the NaN values of {@code like}.
   *
   * @param sigma the Gaussian's standard deviation, in pixels
   */
  public Smoothing(double[] like, int rows, int columns, double sigma) {
    this.rows = rows;
    this.columns = columns;
    int reach = (int) Math.ceil(2.5 * sigma);
    kernel = new double[2 * reach + 1];
    for (int k = -reach; k <= reach; k++) {
      kernel[k + reach] = k == 0 ? 1 : Math.exp(-k * k / (2 * sigma * sigma));
    }
    double[] present = new double[rows * columns];
    for (int i = 0; i < present.length; i++) {
      present[i] = Double.isNaN(like[i]) ? 0 : 1;
    }
    support = convolve(present);
  }

  /** The smoothed image. It fills small holes, and is NaN where no pixel is in reach. */
  public double[] apply(double[] image) {
    double[] filled = new double[support.length];
    for (int i = 0; i < filled.length; i++) {
      filled[i] = Double.isNaN(image[i]) ? 0 : image[i];
    }
    double[] smooth = convolve(filled);
    for (int i = 0; i < smooth.length; i++) {
      smooth[i] /= support[i];
    }
    return smooth;
  }

  private double[] convolve(double[] image) {
    int reach = kernel.length / 2;
    double[] across = new double[image.length];
    double[] both = new double[image.length];
    for (int k = -reach; k <= reach; k++) {
      double weight = kernel[k + reach];
      for (int start = 0; start < image.length; start += columns) {
        int end = start + Math.min(columns, columns - k);
        for (int i = start + Math.max(0, -k); i < end; i++) {
          across[i] += weight * image[i + k];
        }
      }
    }
    for (int k = -reach; k <= reach; k++) {
      double weight = kernel[k + reach];
      int end = Math.min(rows, rows - k) * columns;
      for (int i = Math.max(0, -k) * columns; i < end; i++) {
        both[i] += weight * across[i + k * columns];
      }
    }
    return both;
  }
}
