package org.palpate.runtime.platform;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;
import org.palpate.api.Extension;
import org.palpate.study.Origin;
import org.palpate.study.Role;

/** One version of a jar, started in Felix. */
record Plugin(Bundle bundle, Origin origin, List<Offer> offers) {
  /** The name by which a study asks for a service. */
  record Claim(Role<?> role, String type) {}

  /** A service, and the name that it would like. */
  record Offer(Claim claim, Extension service, Origin origin) {
    // Plugins' own equals and hashCode are never run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Offer offer && service == offer.service && claim.equals(offer.claim);
    }

    @Override
    public int hashCode() {
      return claim.hashCode();
    }
  }

  /** This bundle, and all whose classes or services it uses, directly or not. */
  Set<Bundle> closure() {
    return closure(List.of(bundle));
  }

  /** The same for several. Felix's own bundle, which is always there, is left out. */
  static Set<Bundle> closure(Collection<Bundle> roots) {
    Set<Bundle> found = new HashSet<>();
    roots.forEach(root -> collect(root, found));
    return found;
  }

  private static void collect(@Nullable Bundle bundle, Set<Bundle> found) {
    if (bundle == null || bundle.getBundleId() == 0 || !found.add(bundle)) {
      return;
    }
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    if (wiring != null) {
      wiring.getRequiredWires(null).forEach(wire -> collect(wire.getProvider().getBundle(), found));
      Stream.ofNullable(bundle.getServicesInUse())
          .flatMap(Arrays::stream)
          .forEach(used -> collect(used.getBundle(), found));
    }
  }
}
