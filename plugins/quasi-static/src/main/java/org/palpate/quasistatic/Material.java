package org.palpate.quasistatic;

import java.lang.System.Logger.Level;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.ElasticCell;
import org.palpate.fem.Modulus;

/**
 * The elastic law and its discretization.
 *
 * @param shearPerModulus the shear modulus where the field is 1
 */
record Material(ElasticCell cell, double shearPerModulus) {
  enum Plane {
    STRESS,
    STRAIN
  }

  enum Element {
    TRIANGLE,
    QUAD
  }

  static final Setting<Plane> PLANE =
      Setting.choice("plane", "Plane stress (a thin sheet) or strain (a long prism)", Plane.class)
          .orElse(Plane.STRESS);
  static final Setting<Double> POISSON =
      Setting.number("poisson", "Poisson's ratio; 0.5, incompressible, needs plane stress")
          .above(-1)
          .atMost(0.5)
          .orElse(0.5);

  static final Setting<Element> ELEMENT =
      Setting.choice("element", "Two linear triangles or one bilinear quad a cell", Element.class)
          .orElse(Element.QUAD);

  /** Nearer to ½, λ/μ is so large that rounding takes the digits of the shear term. */
  private static final double LARGEST_IN_PLANE_STRAIN = 0.4999999;

  private static final double TRIANGLES_LOCK_ABOVE = 0.45;

  static Material of(Settings settings, double cellWidth, double cellHeight) {
    double nu = settings.get(POISSON);
    boolean strain = settings.get(PLANE) == Plane.STRAIN;
    if (strain && nu > LARGEST_IN_PLANE_STRAIN) {
      throw POISSON.invalid(
          "is %s, but plane strain allows at most %s: use 0.499 for nearly incompressible tissue"
              .formatted(nu, LARGEST_IN_PLANE_STRAIN));
    }
    if (strain && nu > TRIANGLES_LOCK_ABOVE && settings.get(ELEMENT) == Element.TRIANGLE) {
      System.getLogger(Material.class.getName())
          .log(
              Level.WARNING,
              "triangles are too stiff in nearly incompressible plane strain: use element: quad");
    }
    double lambdaOverMu = 2 * nu / (strain ? 1 - 2 * nu : 1 - nu);
    ElasticCell cell =
        switch (settings.get(ELEMENT)) {
          case TRIANGLE -> ElasticCell.triangles(cellWidth, cellHeight, lambdaOverMu);
          case QUAD ->
              strain
                  ? ElasticCell.lockingFreeQuad(cellWidth, cellHeight, lambdaOverMu)
                  : ElasticCell.quad(cellWidth, cellHeight, lambdaOverMu);
        };
    return new Material(cell, settings.get(Modulus.SETTING).shear(nu));
  }
}
