package org.palpate.runtime.platform;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.hooks.service.EventListenerHook;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Several versions of a jar are in Felix at once. A plugin sees the packages and services of only
 * those that were in service when it was loaded, so it holds on to no retired or later version.
 */
final class Visibility implements ResolverHook {
  private final Map<Long, Set<Long>> visible = new ConcurrentHashMap<>();

  void enforceIn(BundleContext system) {
    system.registerService(ResolverHookFactory.class, triggers -> this, null);
    system.registerService(
        FindHook.class,
        (asker, name, filter, all, found) ->
            found.removeIf(service -> !sees(asker.getBundle(), service.getBundle())),
        null);
    system.registerService(
        EventListenerHook.class,
        (event, listeners) ->
            listeners
                .keySet()
                .removeIf(
                    listener ->
                        !sees(listener.getBundle(), event.getServiceReference().getBundle())),
        null);
  }

  void restrict(Bundle plugin, Collection<Bundle> others) {
    visible.put(
        plugin.getBundleId(), others.stream().map(Bundle::getBundleId).collect(Collectors.toSet()));
  }

  void forget(Bundle plugin) {
    visible.remove(plugin.getBundleId());
  }

  private boolean sees(Bundle asker, @Nullable Bundle provider) {
    Set<Long> others = visible.get(asker.getBundleId());
    return others == null
        || provider == null
        || provider.getBundleId() == 0
        || provider.equals(asker)
        || others.contains(provider.getBundleId());
  }

  @Override
  public void filterMatches(BundleRequirement need, Collection<BundleCapability> candidates) {
    Bundle asker = need.getRevision().getBundle();
    candidates.removeIf(candidate -> !sees(asker, candidate.getRevision().getBundle()));
    // What the host has comes from the host, whatever copy another plugin offers.
    Predicate<BundleCapability> hosts = offer -> offer.getRevision().getBundle().getBundleId() == 0;
    if (candidates.stream().anyMatch(hosts)) {
      candidates.removeIf(hosts.negate());
    }
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void filterSingletonCollisions(
      BundleCapability singleton, Collection<BundleCapability> collisions) {
    // A replacement starts while the version before it still runs.
    collisions.clear();
  }

  @Override
  public void end() {}
}
