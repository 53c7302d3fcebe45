package org.palpate.routes;

import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.DefaultProducer;

/** An endpoint that messages are sent to, and that does its work on the sender's thread. */
final class PalpateEndpoint extends DefaultEndpoint {
  private final Processor work;

  PalpateEndpoint(String uri, PalpateComponent component, Processor work) {
    super(uri, component);
    this.work = work;
  }

  @Override
  public Producer createProducer() {
    return new DefaultProducer(this) {
      @Override
      public void process(Exchange exchange) throws Exception {
        work.process(exchange);
      }
    };
  }

  @Override
  public Consumer createConsumer(Processor processor) {
    throw new UnsupportedOperationException(getEndpointUri() + " can only be sent to");
  }
}
