package org.palpate.window.forward;

import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.api.Distribution;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/** The settings of {@code window}. Each pair takes one entry of every list, at random. */
final class WindowSettings {
  enum Plane {
    STRESS,
    STRAIN,
    AXISYMMETRIC
  }

  enum Material {
    LINEAR,
    NEO_HOOKEAN
  }

  enum Load {
    TENSION,
    COMPRESSION,
    BIAXIAL,
    SHEAR
  }

  enum Edges {
    GRIPS,
    PLATENS,
    PROBE,
    SURROUNDINGS
  }

  enum Measure {
    BOTH,
    VERTICAL
  }

  static final Setting<List<Plane>> PLANE =
      oneOf(
          "plane",
          "A thin plate, a long body, or a round one with its axis on the left edge",
          Plane.STRESS);
  static final Setting<List<Material>> MATERIAL =
      oneOf("material", "The law of elasticity", Material.LINEAR);
  static final Setting<List<Load>> LOAD = oneOf("load", "The kind of load", Load.TENSION);
  static final Setting<List<Edges>> EDGES = oneOf("edges", "What applies the load", Edges.GRIPS);
  static final Setting<Distribution> POISSON =
      Setting.distribution("poisson", "The background's Poisson's ratio")
          .atLeast(0)
          .below(0.5)
          .orElse(Distribution.uniform(0.25, 0.49));
  static final Setting<Double> OWN_POISSON =
      chance("own-poisson", "in which bodies have a Poisson's ratio of their own", 0);
  static final Setting<Distribution> STRAIN =
      Setting.distribution("strain", "The load's size, as the body's mean strain")
          .above(0)
          .atMost(0.2)
          .orElse(Distribution.uniform(0.005, 0.05));
  static final Setting<Distribution> DIRECTION =
      Setting.distribution(
              "direction",
              "The load's angle from the vertical; grips and platens take the nearer axis")
          .unit("degrees")
          .orElse(Distribution.constant(0));
  static final Setting<Double> STICK = chance("stick", "in which platens or the probe stick", 0.5);
  static final Setting<Distribution> TILT =
      Setting.distribution(
              "tilt",
              "How much further one end of the loaded edge moves than its middle, as a share")
          .atLeast(-1)
          .atMost(1)
          .orElse(Distribution.uniform(-0.15, 0.15));
  static final Setting<Distribution> UNEVENNESS =
      Setting.distribution(
              "unevenness", "A smooth random displacement of held edges, as a share of the load's")
          .atLeast(0)
          .atMost(0.2)
          .orElse(Distribution.uniform(0, 0.03));
  static final Setting<Distribution> PROBE_WIDTH =
      Setting.distribution("probe-width", "The probe's width over the window's")
          .above(0)
          .orElse(Distribution.uniform(0.9, 1.2));
  static final Setting<Distribution> MARGIN =
      Setting.distribution(
              "margin", "How far the body goes on beyond each edge, as a share of the window")
          .atLeast(0)
          .atMost(3)
          .orElse(Distribution.uniform(0, 0.15));
  static final Setting<Double> HOLES = chance("holes", "with up to three holes", 0);
  static final Setting<Double> OUTLINES = chance("outlines", "whose outline is no rectangle", 0);
  static final Setting<Measure> MEASURE =
      Setting.choice(
              "measure", "The components of the displacement that are scanned", Measure.class)
          .orElse(Measure.BOTH);

  static final List<Setting<?>> ALL =
      List.of(
          PLANE,
          MATERIAL,
          POISSON,
          OWN_POISSON,
          LOAD,
          STRAIN,
          DIRECTION,
          EDGES,
          STICK,
          TILT,
          UNEVENNESS,
          PROBE_WIDTH,
          MARGIN,
          HOLES,
          OUTLINES,
          MEASURE);

  private WindowSettings() {}

  static <T> T pick(Settings settings, Setting<List<T>> setting, RandomGenerator random) {
    List<T> entries = settings.get(setting);
    return entries.get(random.nextInt(entries.size()));
  }

  static boolean happens(Settings settings, Setting<Double> chance, RandomGenerator random) {
    return random.nextDouble() < settings.get(chance);
  }

  private static <E extends Enum<E>> Setting<List<E>> oneOf(String name, String help, E usual) {
    return Setting.of(
            name,
            help + "; each pair takes one entry of the list",
            new ValueType.ListOf<>(Setting.choice(name, help, usual.getDeclaringClass()).type()))
        .orElse(List.of(usual));
  }

  private static Setting<Double> chance(String name, String which, double usual) {
    return Setting.number(name, "The share of pairs " + which).atLeast(0).atMost(1).orElse(usual);
  }
}
