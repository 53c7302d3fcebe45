package org.palpate.spheroid;

/** An ellipse about the origin, with the horizontal and the vertical semi-axis. */
record Ellipse(double a, double b) {
  private static final int BISECTIONS = 32;

  double area() {
    return Math.PI * a * b;
  }

  boolean contains(double x, double y) {
    return square(x / a) + square(y / b) <= 1;
  }

  /**
   * The distance to the outline from a point inside that lies on neither axis. The nearest point is
   * (a²x / (a² + t), b²y / (b² + t)) for the one t above −min(a, b)² that puts it on the outline.
   */
  double depth(double x, double y) {
    double low = -square(Math.min(a, b));
    double high = 0;
    for (int i = 0; i < BISECTIONS; i++) {
      double t = (low + high) / 2;
      if (square(a * x / (a * a + t)) + square(b * y / (b * b + t)) > 1) {
        low = t;
      } else {
        high = t;
      }
    }
    return -high * Math.sqrt(square(x / (a * a + high)) + square(y / (b * b + high)));
  }

  private static double square(double value) {
    return value * value;
  }
}
