package org.palpate.queues;

import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.LambdaRouteBuilder;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.jms.JmsConstants;
import org.apache.camel.component.jms.JmsMessage;
import org.apache.camel.component.jms.MessageListenerContainerFactory;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.jspecify.annotations.Nullable;
import org.palpate.formats.ScratchFolder;
import org.palpate.study.Causes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jms.support.converter.SimpleMessageConverter;

/**
 * Camel's JMS endpoints on one broker. They have a context of their own, so that a user's routes
 * can neither see nor stop them.
 */
final class QueueClient implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(QueueClient.class);
  private static final String CONSUMER =
      "?consumerType=Custom&cacheLevelName=CACHE_SESSION&mapJmsMessage=false&disableReplyTo=true"
          + "&receiveTimeout=200&recoveryInterval=1000&messageListenerContainerFactory=#";
  private static final String PRODUCER =
      ":queue:palpate?explicitQosEnabled=true&timeToLive=0&deliveryPersistent=";

  /** A message with its body open for reading. */
  private record Outgoing(JobMessage message, @Nullable InputStream body) {}

  private final Broker broker;
  private final Consumer<String> warnings;
  private final ScratchFolder scratch = new ScratchFolder();
  private final CamelContext camel = new DefaultCamelContext();
  private final List<QueueConsumer> consumers = new CopyOnWriteArrayList<>();
  private final ActiveMQConnectionFactory connections;
  private final RawJms raw;
  private final ProducerTemplate producer;
  private volatile boolean closed;

  /** It starts even while the broker is away. */
  QueueClient(Broker broker, Consumer<String> warnings) throws IOException {
    this.broker = broker;
    this.warnings = warnings;
    connections = broker.connections();
    raw = new RawJms(broker);
    // A producer of this component joins the transaction of the consumer whose thread it runs on.
    JmsComponent transacted = component(connections);
    transacted.setTransacted(true);
    transacted.setLazyCreateTransactionManager(false);
    camel.addComponent("transacted", transacted);
    camel.addComponent("immediate", component(raw.connection()));
    camel.disableJMX();
    camel.setStreamCaching(false);
    camel.getCamelContextExtension().setName("palpate-queues");
    camel.getShutdownStrategy().setTimeout(3);
    camel.start();
    producer = camel.createProducerTemplate();
  }

  private static JmsComponent component(ConnectionFactory factory) {
    JmsComponent jms = JmsComponent.jmsComponent(factory);
    jms.setMessageConverter(
        new SimpleMessageConverter() {
          @Override
          public Message toMessage(Object body, Session session) throws JMSException {
            Outgoing outgoing = (Outgoing) body;
            return WireFormat.write(outgoing.message, outgoing.body, session);
          }

          @Override
          public Object fromMessage(Message message) {
            return message;
          }
        });
    return jms;
  }

  /** An error handler that keeps a message until the broker, or room on the disk, is back. */
  static void retryUntilItWorks(RouteBuilder route) {
    route.errorHandler(
        route
            .defaultErrorHandler()
            .maximumRedeliveries(-1)
            .redeliveryDelay(500)
            .allowRedeliveryWhileStopping(false)
            .onExceptionOccurred(
                failed -> {
                  if (failed.getMessage().getBody() instanceof Delivery delivery) {
                    delivery.consumer().report(Objects.requireNonNull(failed.getException()));
                    failed.setRouteStop(delivery.consumer().isStopping());
                  }
                }));
  }

  RawJms raw() {
    return raw;
  }

  Path scratchFile() {
    return scratch.fresh();
  }

  /** Whether every consumer reaches the broker. */
  boolean isConnected() {
    return consumers.stream().allMatch(QueueConsumer::isConnected);
  }

  void addRoute(LambdaRouteBuilder route) throws IOException {
    try {
      RouteBuilder.addRoutes(camel, route);
    } catch (Exception e) {
      throw new IOException("a queue's route did not start: " + Causes.describe(e), e);
    }
  }

  /**
   * Starts a route on a thread of its own. Its body is a {@link Delivery}, and a failure that it
   * does not handle rolls the message back.
   *
   * @param queue null for a temporary queue
   * @param errors adds the route's {@code onException} clauses
   */
  synchronized void consume(
      @Nullable Destination queue,
      Subscriber subscriber,
      Consumer<RouteBuilder> errors,
      Consumer<RouteDefinition> steps)
      throws IOException {
    if (closed) {
      return;
    }
    int number = consumers.size();
    MessageListenerContainerFactory container =
        endpoint -> {
          consumers.add(
              new QueueConsumer(endpoint, queue, subscriber, scratch.fresh(), this::warn));
          return consumers.get(number);
        };
    camel.getRegistry().bind("consumer" + number, container);
    String name = queue == null ? "temporary" : Queues.nameOf(queue);
    addRoute(
        route -> {
          errors.accept(route);
          steps.accept(
              route
                  .from("transacted:queue:" + name + CONSUMER + "consumer" + number)
                  .process(exchange -> receive(exchange, consumers.get(number))));
        });
  }

  private void receive(Exchange exchange, QueueConsumer consumer) throws JMSException {
    Message jms = ((JmsMessage) exchange.getMessage()).getJmsMessage();
    int count = jms.getIntProperty("JMSXDeliveryCount");
    try {
      JobMessage message = WireFormat.read(jms, consumer.scratchFile());
      exchange.getMessage().setBody(new Delivery(message, count, this, consumer));
    } catch (IOException | JMSException e) {
      // A streamed body can be read only once, so the broker must deliver it again.
      consumer.report(e);
      consumer.pause(1000);
      consumer.renewTemporaryQueue();
      exchange.setRollbackOnly(true);
    }
  }

  private void warn(Throwable failure) {
    LOG.info("a queue's consumer starts over", failure);
    boolean lost = Causes.find(failure, JMSException.class).isPresent();
    warnings.accept(
        (lost ? "lost the broker at " + broker : Causes.describe(failure)) + "; trying again");
  }

  /** Sends to a route of {@link #addRoute}. */
  void sendLocally(String uri, Object body) {
    producer.sendBody(uri, body);
  }

  /** Returns when the broker has the message. */
  void send(Destination queue, JobMessage message) throws IOException {
    send("immediate", queue, message, Map.of());
  }

  /** The broker drops the message if it has had this job before. */
  void sendOnce(Destination queue, JobMessage job) throws IOException {
    send("immediate", queue, job, Map.of("_AMQ_DUPL_ID", job.job()));
  }

  /** Sends within the transaction of the {@link Delivery} that this thread is handling. */
  void sendOnCommit(Destination queue, JobMessage message) throws IOException {
    send("transacted", queue, message, Map.of());
  }

  private void send(
      String component, Destination queue, JobMessage message, Map<String, Object> headers)
      throws IOException {
    boolean persistent = message.kind().persistent || queue.equals(Queues.DEAD);
    Path file = message.body();
    try (InputStream body =
        file == null ? null : new BufferedInputStream(Files.newInputStream(file))) {
      Exception failure =
          producer
              .send(
                  component + PRODUCER + persistent,
                  exchange -> {
                    exchange.getMessage().setBody(new Outgoing(message, body));
                    exchange.getMessage().getHeaders().putAll(headers);
                    exchange.getMessage().setHeader(JmsConstants.JMS_DESTINATION, queue);
                  })
              .getException();
      if (failure != null) {
        throw raw.lost(failure);
      }
    }
  }

  /** Interrupts the jobs that are running, which go back to their queues. */
  @Override
  public void close() throws IOException {
    synchronized (this) {
      closed = true;
    }
    boolean interrupted = Thread.interrupted();
    try (scratch;
        connections;
        raw) {
      interruptJobs();
      camel.stop();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void interruptJobs() {
    for (int waits = 0; waits < 750; waits++) {
      // A library may swallow an interrupt, so it is repeated every three seconds.
      if (waits % 150 == 0) {
        consumers.forEach(QueueConsumer::interrupt);
      }
      if (consumers.stream().noneMatch(QueueConsumer::isWorking)) {
        return;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }
}
