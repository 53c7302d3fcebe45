package org.palpate.routes;

import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.support.ProcessorEndpoint;

/** An endpoint that messages are sent to, and that does its work on the sender's thread. */
final class PalpateEndpoint extends ProcessorEndpoint {
  PalpateEndpoint(String uri, PalpateComponent component, Processor work) {
    super(uri, component, work);
  }

  @Override
  public Consumer createConsumer(Processor processor) {
    throw new UnsupportedOperationException(getEndpointUri() + " can only be sent to");
  }
}
