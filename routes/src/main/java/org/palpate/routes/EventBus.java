package org.palpate.routes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Passes each event to the listeners, which only queue it and so return at once. */
final class EventBus {
  private final Set<Consumer<Event>> listeners = new LinkedHashSet<>();
  private final List<Event> held = new ArrayList<>();
  private boolean holding;

  synchronized void subscribe(Consumer<Event> listener) {
    listeners.add(listener);
  }

  synchronized void unsubscribe(Consumer<Event> listener) {
    listeners.remove(listener);
  }

  synchronized void publish(Event event) {
    if (holding) {
      held.add(event);
    } else {
      listeners.forEach(listener -> listener.accept(event));
    }
  }

  synchronized void hold() {
    holding = true;
  }

  synchronized void release() {
    holding = false;
    held.forEach(this::publish);
    held.clear();
  }
}
