package org.palpate.routes;

import java.util.List;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultEndpoint;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.ValueType;
import org.palpate.study.file.Section;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code palpate:events}. Events reach each route in order, on a thread of its own, so a slow route
 * does not delay the jobs.
 */
final class EventEndpoint extends DefaultEndpoint {
  private static final Logger LOG = LoggerFactory.getLogger(EventEndpoint.class);
  private static final int BACKLOG = 10_000;
  static final Setting<List<String>> ONLY =
      Setting.of(
              "only",
              "The events that start the route",
              new ValueType.ListOf<>(
                  new ValueType.Choice<>(
                      Event.NAMES.stream().collect(Collectors.toMap(n -> n, n -> n)))))
          .orElse(Event.NAMES);

  private final EventBus events;
  private final List<String> wanted;

  EventEndpoint(
      String uri, PalpateComponent component, Map<String, String> options, EventBus events) {
    super(uri, component);
    this.events = events;
    wanted = Section.ofFlags(List.of(ONLY), options).get(ONLY);
  }

  @Override
  public org.apache.camel.Producer createProducer() {
    throw new InputException("palpate:events can only start a route");
  }

  @Override
  public org.apache.camel.Consumer createConsumer(Processor route) throws Exception {
    EventConsumer consumer = new EventConsumer(route);
    configureConsumer(consumer);
    return consumer;
  }

  private final class EventConsumer extends DefaultConsumer implements Consumer<Event> {
    private final ThreadPoolExecutor thread =
        new ThreadPoolExecutor(
            0,
            1,
            5,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(BACKLOG),
            work -> new Thread(work, "palpate-events"),
            (work, pool) ->
                LOG.warn("the route {} is too slow, and misses an event", getRouteId()));

    EventConsumer(Processor route) {
      super(EventEndpoint.this, route);
    }

    @Override
    public void accept(Event event) {
      if (wanted.contains(event.name())) {
        thread.execute(() -> deliver(event));
      }
    }

    private void deliver(Event event) {
      Exchange exchange = createExchange(true);
      event.fill(exchange.getMessage());
      try {
        getProcessor().process(exchange);
      } catch (Exception e) {
        getExceptionHandler().handleException(e);
      }
    }

    @Override
    protected void doStart() throws Exception {
      super.doStart();
      events.subscribe(this);
    }

    @Override
    protected void doStop() throws Exception {
      events.unsubscribe(this);
      thread.getQueue().clear();
      super.doStop();
    }
  }
}
