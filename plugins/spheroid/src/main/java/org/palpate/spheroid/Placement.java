package org.palpate.spheroid;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.api.Distribution;

/**
 * Places nuclei one by one, each at any of the positions where it still fits. The positions are a
 * lattice of their own, so a specimen does not depend on the pixels that it is drawn on.
 */
final class Placement {
  private static final double MOST_POSITIONS = 4e6;

  /** A position, and the radius of the largest nucleus that it can take. */
  private record Position(double x, double y, double room) {}

  private final double gap;
  private final List<Position> free = new ArrayList<>();

  Placement(Ellipse ellipse, double step, double gap) {
    this.gap = gap;
    if (ellipse.area() / (step * step) > MOST_POSITIONS) {
      throw SpheroidPrior.PLACEMENT_STEP.invalid(
          "gives over four million positions in a spheroid %d µm wide: raise it"
              .formatted(Math.round(2 * ellipse.a())));
    }
    for (int row = 0; ellipse.contains(step / 2, (row + 0.5) * step); row++) {
      double y = (row + 0.5) * step;
      for (int column = 0; ellipse.contains((column + 0.5) * step, y); column++) {
        double x = (column + 0.5) * step;
        double room = ellipse.depth(x, y) - gap;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
          free.add(new Position(quadrant % 2 == 0 ? x : -x, quadrant < 2 ? y : -y, room));
        }
      }
    }
  }

  /** As many as are wanted, or all before the first that fits nowhere. */
  List<Nucleus> place(long wanted, Distribution radii, RandomGenerator random) {
    List<Nucleus> nuclei = new ArrayList<>();
    double smallest = radii.quantile(0);
    while (nuclei.size() < wanted) {
      double radius = radii.sample(random);
      List<Position> fitting = free.stream().filter(place -> place.room >= radius).toList();
      if (fitting.isEmpty()) {
        break;
      }
      Position chosen = fitting.get(random.nextInt(fitting.size()));
      Nucleus nucleus = new Nucleus(chosen.x, chosen.y, radius);
      nuclei.add(nucleus);
      free.replaceAll(place -> beside(nucleus, place));
      free.removeIf(place -> place.room < smallest);
    }
    return nuclei;
  }

  private Position beside(Nucleus nucleus, Position place) {
    double room = Math.sqrt(nucleus.squaredDistance(place.x, place.y)) - nucleus.radius() - gap;
    return room < place.room ? new Position(place.x, place.y, room) : place;
  }
}
