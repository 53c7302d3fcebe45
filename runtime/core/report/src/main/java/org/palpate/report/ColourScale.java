package org.palpate.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/** Which colour a value gets. */
record ColourScale(Axis axis, ColourMap map) {
  /** For values of this kind. */
  static ColourScale of(DoubleStream values, FieldSpec.Kind kind, ColourMap map) {
    return kind == FieldSpec.Kind.PHASE
        ? new ColourScale(Axis.PHASE, ColourMap.CYCLIC)
        : new ColourScale(Axis.spanning(values, kind == FieldSpec.Kind.LOG), map);
  }

  /** For a scan: centred on zero when it swings well to both sides, as a wave does. */
  static ColourScale ofScan(Field scan) {
    ColourScale scale = of(Arrays.stream(scan.values()), scan.spec().kind(), ColourMap.PLASMA);
    double zero = scale.axis().share(0);
    return scan.spec().kind() == FieldSpec.Kind.LINEAR && zero > 0.3 && zero < 0.7
        ? aboutZero(Arrays.stream(scan.values()))
        : scale;
  }

  /** For magnitudes, such as an absolute error. */
  static ColourScale fromZero(DoubleStream values) {
    return new ColourScale(
        Axis.spanning(DoubleStream.concat(values, DoubleStream.of(0)), false), ColourMap.MAGMA);
  }

  /** For signed differences. */
  static ColourScale aboutZero(DoubleStream values) {
    double reach = fromZero(values.map(Math::abs)).axis().high();
    return new ColourScale(Axis.linear(-reach, reach), ColourMap.DIVERGING);
  }

  int rgb(double value) {
    return map.rgb(axis.share(value));
  }
}
