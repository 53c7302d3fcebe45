package org.palpate.server;

import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.Exchange;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.jms.JmsHeaderFilterStrategy;
import org.jspecify.annotations.Nullable;
import org.palpate.routes.Headers;

/** The {@code jms:} component of custom routes, on the server's broker. */
final class RouteQueues {
  private RouteQueues() {}

  static JmsComponent on(ActiveMQConnectionFactory connections) {
    JmsComponent jms = JmsComponent.jmsComponent(connections);
    // A message leaves its queue only when its route has ended.
    jms.getConfiguration().setAcknowledgementModeName("CLIENT_ACKNOWLEDGE");
    jms.getConfiguration().setCacheLevelName("CACHE_CONSUMER");
    jms.setHeaderFilterStrategy(new NamesOnly());
    return jms;
  }

  /** A sender may name its scan, but never a model, a folder or a study's settings. */
  private static final class NamesOnly extends JmsHeaderFilterStrategy {
    @Override
    public boolean applyFilterToExternalHeaders(
        String name, @Nullable Object value, @Nullable Exchange exchange) {
      boolean reserved =
          name.matches("(?i)(palpate|camel).*")
              && !name.equalsIgnoreCase(Headers.FILE_NAME)
              && !name.equalsIgnoreCase(Headers.NAME);
      return reserved || super.applyFilterToExternalHeaders(name, value, exchange);
    }
  }
}
