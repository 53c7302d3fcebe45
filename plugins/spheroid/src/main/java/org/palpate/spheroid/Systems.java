package org.palpate.spheroid;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.palpate.fem.GridCholesky;
import org.palpate.fem.Mesh;

/** Keeps the planned eliminations of recent meshes, since planning one costs more than a solve. */
final class Systems {
  private static final double KEPT_BYTES = Math.min(6e8, Runtime.getRuntime().maxMemory() / 5.0);

  private record Idle(Mesh mesh, GridCholesky system) {}

  private final Plates plates;
  private final Deque<Idle> idle = new ArrayDeque<>();

  Systems(Plates plates) {
    this.plates = plates;
  }

  /** About how much memory the factor of a dissected grid takes. */
  static double bytes(Mesh mesh) {
    double nodes = (mesh.rows() + 1.0) * (mesh.columns() + 1.0);
    return 400 * nodes * Math.log(4 + Math.min(mesh.rows(), mesh.columns()));
  }

  /** A system that no other thread has. */
  GridCholesky take(Mesh mesh) {
    return takeIdle(mesh).orElseGet(() -> new GridCholesky(mesh, 2, plates.held(mesh)));
  }

  synchronized void giveBack(Mesh mesh, GridCholesky system) {
    idle.addFirst(new Idle(mesh, system));
    while (idle.size() > 1
        && idle.stream().mapToDouble(each -> bytes(each.mesh)).sum() > KEPT_BYTES) {
      idle.removeLast();
    }
  }

  synchronized void clear() {
    idle.clear();
  }

  private synchronized Optional<GridCholesky> takeIdle(Mesh mesh) {
    Optional<Idle> found = idle.stream().filter(each -> each.mesh.equals(mesh)).findFirst();
    found.ifPresent(idle::remove);
    return found.map(Idle::system);
  }
}
