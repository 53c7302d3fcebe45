package org.palpate.study.encoding;

import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.palpate.api.FieldSpec;

/** An increasing function that spreads a channel's values evenly before a network sees them. */
public sealed interface Transform {
  Transform LINEAR = new Linear();
  Transform LOG = new Log();

  /** The transform that a field's kind states. */
  static Transform statedBy(FieldSpec spec) {
    return spec.kind() == FieldSpec.Kind.LOG ? LOG : LINEAR;
  }

  /** A physical value on the new scale. */
  double apply(double value);

  /** The physical value again. */
  double invert(double transformed);

  /** Leaves values as they are. */
  record Linear() implements Transform {
    @Override
    public double apply(double value) {
      return value;
    }

    @Override
    public double invert(double transformed) {
      return transformed;
    }
  }

  /** The natural logarithm, for positive values. */
  record Log() implements Transform {
    @Override
    public double apply(double value) {
      return Math.log(value);
    }

    @Override
    public double invert(double transformed) {
      return Math.exp(transformed);
    }
  }

  /**
   * asinh((value − centre) / width). It is linear within a width of the centre and logarithmic
   * beyond, so it suits values of either sign, and values that noise can push across zero.
   */
  record Asinh(double centre, double width) implements Transform {
    /** Refuses numbers that give no increasing function. */
    public Asinh {
      if (!(width > 0 && Double.isFinite(width + centre))) {
        throw new IllegalArgumentException("a scale's width must be above 0");
      }
    }

    @Override
    public double apply(double value) {
      return FastMath.asinh((value - centre) / width);
    }

    @Override
    public double invert(double transformed) {
      return centre + width * Math.sinh(transformed);
    }
  }

  /** The position of a value in an ascending list, counted from 0. */
  record Ranks(List<Double> values) implements Transform {
    /** Refuses an empty list. */
    public Ranks {
      values = List.copyOf(values);
      if (values.isEmpty()) {
        throw new IllegalArgumentException("a discrete scale has no values");
      }
    }

    /** A value that is not in the list gets the position of the nearest one. */
    @Override
    public double apply(double value) {
      int found = Collections.binarySearch(values, value);
      int above = Math.min(values.size() - 1, found >= 0 ? found : -found - 1);
      int below = Math.max(0, above - 1);
      return value - values.get(below) < values.get(above) - value ? below : above;
    }

    @Override
    public double invert(double transformed) {
      return Double.isNaN(transformed)
          ? transformed
          : values.get((int) Math.max(0, Math.min(values.size() - 1, Math.rint(transformed))));
    }
  }
}
