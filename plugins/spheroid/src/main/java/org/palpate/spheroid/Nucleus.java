package org.palpate.spheroid;

/** A disc, placed from the spheroid's centre. */
record Nucleus(double x, double y, double radius) {
  double squaredDistance(double pointX, double pointY) {
    return (pointX - x) * (pointX - x) + (pointY - y) * (pointY - y);
  }

  /** A point's power with respect to the circle: negative inside it. */
  double power(double pointX, double pointY) {
    return squaredDistance(pointX, pointY) - radius * radius;
  }
}
