package org.palpate.priors;

import java.util.Optional;

/** Kåsa's fit of a circle to points: least squares on x² + y² = 2ax + 2by + c. */
final class CircleFit {
  record Circle(double x, double y, double radius) {}

  private final double originX;
  private final double originY;
  private int count;
  private double sumX;
  private double sumY;
  private double sumXx;
  private double sumXy;
  private double sumYy;
  private double sumXz;
  private double sumYz;

  /** Sums are taken about an origin near the points, which keeps their digits. */
  CircleFit(double originX, double originY) {
    this.originX = originX;
    this.originY = originY;
  }

  void add(double pointX, double pointY) {
    double x = pointX - originX;
    double y = pointY - originY;
    double z = x * x + y * y;
    count++;
    sumX += x;
    sumY += y;
    sumXx += x * x;
    sumXy += x * y;
    sumYy += y * y;
    sumXz += x * z;
    sumYz += y * z;
  }

  /** Empty when the points are too few, or lie on a line. */
  Optional<Circle> circle() {
    double meanX = sumX / count;
    double meanY = sumY / count;
    double meanZ = (sumXx + sumYy) / count;
    double xx = sumXx - sumX * meanX;
    double xy = sumXy - sumX * meanY;
    double yy = sumYy - sumY * meanY;
    double xz = sumXz - sumX * meanZ;
    double yz = sumYz - sumY * meanZ;
    double determinant = xx * yy - xy * xy;
    if (count < 3 || !(determinant > 1e-6 * (xx + yy) * (xx + yy))) {
      return Optional.empty();
    }
    double a = (xz * yy - yz * xy) / (2 * determinant);
    double b = (yz * xx - xz * xy) / (2 * determinant);
    double radius = Math.sqrt(meanZ - 2 * (a * meanX + b * meanY) + a * a + b * b);
    return Optional.of(new Circle(originX + a, originY + b, radius));
  }
}
