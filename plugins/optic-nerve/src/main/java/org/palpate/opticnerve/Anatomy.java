package org.palpate.opticnerve;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.palpate.api.Distribution;
import org.palpate.api.Setting;

/** The shape of one optic nerve head in section. The inside of the eye is above it. */
final class Anatomy {
  static final Setting<Distribution> LAMINA_RADIUS =
      length("lamina-radius", "From the axis to the lamina cribrosa's rim", 0.55, 1.35).above(0);
  static final Setting<Distribution> LAMINA_THICKNESS =
      length("lamina-thickness", "The lamina's thickness", 0.16, 0.44).above(0);
  static final Setting<Distribution> LAMINA_HEIGHT =
      Setting.distribution("lamina-height", "Where the lamina lies, as a share of the height")
          .above(0)
          .below(1)
          .orElse(Distribution.constant(0.5));
  static final Setting<Distribution> LAMINA_BOW =
      length("lamina-bow", "How far the lamina's rim lies above its centre", 0.05, 0.05);
  static final Setting<Distribution> SCLERA_THICKNESS =
      length("sclera-thickness", "The sclera's full thickness", 0.45, 1.15).above(0);
  static final Setting<Distribution> SCLERA_TAPER =
      length("sclera-taper", "The distance over which the sclera thickens", 0.5, 0.7).above(0);
  static final Setting<Distribution> SCLERA_RISE =
      Setting.distribution("sclera-rise", "The share of that thickening on the retina's side")
          .atLeast(0)
          .atMost(1)
          .orElse(Distribution.constant(0.5));
  static final Setting<Distribution> EYE_RADIUS =
      length("eye-radius", "The radius of curvature of sclera and retina", 8, 16).above(0);
  static final Setting<Distribution> RETINA_THICKNESS =
      length("retina-thickness", "The retina's thickness", 0.2, 0.4).above(0);
  static final Setting<Distribution> NERVE_RADIUS =
      length("nerve-radius", "The nerve's radius at the window's bottom", 1.1, 2.2).above(0);
  static final Setting<Distribution> NERVE_FLARE =
      Setting.distribution("nerve-flare", "The power of the depth by which the nerve widens")
          .atLeast(1)
          .orElse(Distribution.constant(2));
  static final Setting<Distribution> PIA_THICKNESS =
      length("pia-thickness", "The thickness of the nerve's sheath", 0.06, 0.1).atLeast(0);
  static final Setting<Distribution> ROTATION =
      Setting.distribution("rotation", "Anticlockwise, about the lamina's centre")
          .unit("degrees")
          .atLeast(-45)
          .atMost(45)
          .orElse(Distribution.uniform(-15, 15));

  /** In the order in which they are drawn. */
  static final List<Setting<Distribution>> SETTINGS =
      List.of(
          LAMINA_RADIUS,
          LAMINA_THICKNESS,
          LAMINA_HEIGHT,
          LAMINA_BOW,
          SCLERA_THICKNESS,
          SCLERA_TAPER,
          SCLERA_RISE,
          EYE_RADIUS,
          RETINA_THICKNESS,
          NERVE_RADIUS,
          NERVE_FLARE,
          PIA_THICKNESS,
          ROTATION);

  private final double radius;
  private final double thickness;
  private final double centre;
  private final double bow;
  private final double thickening;
  private final double taper;
  private final double rise;
  private final double eyeRadius;
  private final double retina;
  private final double flaring;
  private final double flare;
  private final double pia;
  private final double cos;
  private final double sin;

  Anatomy(ToDoubleFunction<Setting<Distribution>> drawn, double windowHeight) {
    radius = drawn.applyAsDouble(LAMINA_RADIUS);
    thickness = drawn.applyAsDouble(LAMINA_THICKNESS);
    centre = drawn.applyAsDouble(LAMINA_HEIGHT) * windowHeight;
    bow = drawn.applyAsDouble(LAMINA_BOW);
    thickening = drawn.applyAsDouble(SCLERA_THICKNESS) - thickness;
    taper = drawn.applyAsDouble(SCLERA_TAPER);
    rise = drawn.applyAsDouble(SCLERA_RISE);
    eyeRadius = drawn.applyAsDouble(EYE_RADIUS);
    retina = drawn.applyAsDouble(RETINA_THICKNESS);
    flaring = drawn.applyAsDouble(NERVE_RADIUS) - radius;
    flare = drawn.applyAsDouble(NERVE_FLARE);
    pia = drawn.applyAsDouble(PIA_THICKNESS);
    double angle = Math.toRadians(drawn.applyAsDouble(ROTATION));
    cos = StrictMath.cos(angle);
    sin = StrictMath.sin(angle);
  }

  /** The tissue at a distance from the window's right edge and a height above its bottom. */
  Tissue at(double fromRight, double height) {
    // Away from the nerve's axis, and along it from the lamina's centre.
    double r = Math.abs(fromRight * cos - (height - centre) * sin);
    double z = fromRight * sin + (height - centre) * cos;
    double middle =
        r <= radius
            ? bow * r * r / (radius * radius)
            : bow + (r * r - radius * radius) / (2 * eyeRadius);
    double along = Math.max(0, Math.min(1, (r - radius) / taper));
    double gained = thickening * along * along * (3 - 2 * along);
    double top = middle + thickness / 2 + rise * gained;
    if (z > top) {
      return z <= top + retina ? Tissue.RETINA : Tissue.BACKGROUND;
    }
    if (z > top - thickness - gained) {
      return r <= radius ? Tissue.LAMINA : Tissue.SCLERA;
    }
    return underneath(r, z);
  }

  private Tissue underneath(double r, double z) {
    double start = bow - thickness / 2;
    // A lamina that reaches the bottom edge still has a nerve, which a rotation may show.
    double length = Math.max(centre + start, thickness / 2);
    double depth = Math.max(0, start - z) / length;
    double steepness = Math.pow(depth, flare - 1);
    double outside = r - radius - flaring * depth * steepness;
    if (outside <= 0) {
      return Tissue.NERVE;
    }
    double slope = flaring * flare * steepness / length;
    return outside <= pia * Math.sqrt(1 + slope * slope) ? Tissue.PIA : Tissue.BACKGROUND;
  }

  private static Setting<Distribution> length(String name, String help, double low, double high) {
    return Setting.distribution(name, help)
        .unit("length-unit")
        .orElse(Distribution.uniform(low, high));
  }
}
