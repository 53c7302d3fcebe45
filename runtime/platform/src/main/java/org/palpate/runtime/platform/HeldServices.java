package org.palpate.runtime.platform;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.palpate.api.Extension;
import org.palpate.study.Catalog;
import org.palpate.study.Installed;
import org.palpate.study.PluginState;
import org.palpate.study.Role;

/** The current services, and the earlier ones that jobs still hold. */
final class HeldServices {
  private final Runnable released;
  private final Map<Held, Snapshot> open = new ConcurrentHashMap<>();
  private volatile Snapshot current = Snapshot.EMPTY;
  private boolean changed;

  /** {@code released} runs after a lease on earlier services has closed. */
  HeldServices(Runnable released) {
    this.released = released;
  }

  Snapshot current() {
    return current;
  }

  synchronized void publish(Snapshot next) {
    current = next;
    changed = true;
  }

  synchronized Catalog.Lease open() {
    return hold(current);
  }

  /** The bundles that must stay, if there may be fewer than at the last call. */
  synchronized Optional<List<Bundle>> inUseIfChanged() {
    if (!changed) {
      return Optional.empty();
    }
    changed = false;
    return Optional.of(
        Stream.concat(Stream.of(current), open.values().stream())
            .flatMap(snapshot -> snapshot.bundles().stream())
            .distinct()
            .toList());
  }

  private Held hold(Snapshot snapshot) {
    Held lease = new Held(snapshot.revision());
    open.put(lease, snapshot);
    return lease;
  }

  private synchronized boolean release(Held lease) {
    Snapshot held = open.remove(lease);
    boolean outdated = held != null && !held.bundles().equals(current.bundles());
    changed |= outdated;
    return outdated;
  }

  /** It has no field for its services, so a closed lease that is kept holds on to nothing. */
  private final class Held implements Catalog.Lease {
    private final long revision;

    Held(long revision) {
      this.revision = revision;
    }

    @Override
    public <T extends Extension> List<Installed<T>> all(Role<T> role) {
      return snapshot().all(role);
    }

    @Override
    public Catalog.Lease lease() {
      synchronized (HeldServices.this) {
        return hold(snapshot());
      }
    }

    @Override
    public long revision() {
      return revision;
    }

    @Override
    public List<PluginState> plugins() {
      return snapshot().plugins();
    }

    @Override
    public void close() {
      if (release(this)) {
        released.run();
      }
    }

    private Snapshot snapshot() {
      Snapshot snapshot = open.get(this);
      if (snapshot == null) {
        throw new IllegalStateException("the lease is closed");
      }
      return snapshot;
    }
  }
}
