package org.palpate.spheroid;

import java.util.Optional;
import org.palpate.api.Draw;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.Mesh;

/** The two plates that squeeze the block. The lower one stands still, and the sides are free. */
record Plates(Contact contact, Optional<Double> givenDisplacement) {
  enum Contact {
    SLIDING,
    BONDED
  }

  static final Setting<Double> TOP_DISPLACEMENT =
      Setting.number(
              "top-displacement",
              "The top edge's upward displacement; by default the draw's parameter of this name")
          .unit("length-unit")
          .optional();
  static final Setting<Contact> CONTACT =
      Setting.choice(
              "contact",
              "Whether the block slides on the plates, pinned at its bottom left corner",
              Contact.class)
          .orElse(Contact.SLIDING);

  static Plates of(Settings settings) {
    return new Plates(settings.get(CONTACT), settings.find(TOP_DISPLACEMENT));
  }

  /** For each unknown, whether a plate holds it. */
  boolean[] held(Mesh mesh) {
    boolean[] held = new boolean[2 * mesh.nodes()];
    for (int row : new int[] {0, mesh.rows()}) {
      for (int column = 0; column <= mesh.columns(); column++) {
        held[2 * mesh.node(row, column)] = contact == Contact.BONDED;
        held[2 * mesh.node(row, column) + 1] = true;
      }
    }
    held[2 * mesh.node(mesh.rows(), 0)] = true;
    return held;
  }

  /** The displacements of the unknowns that are held. */
  double[] displacements(Mesh mesh, Draw draw) {
    double top =
        givenDisplacement
            .or(() -> Optional.ofNullable(draw.parameters().get(TOP_DISPLACEMENT.name())))
            .orElseThrow(
                () ->
                    TOP_DISPLACEMENT.invalid(
                        "is missing, and the prior draws no parameter of that name"));
    double[] displacements = new double[2 * mesh.nodes()];
    for (int column = 0; column <= mesh.columns(); column++) {
      displacements[2 * mesh.node(0, column) + 1] = top;
    }
    return displacements;
  }
}
