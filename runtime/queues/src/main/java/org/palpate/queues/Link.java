package org.palpate.queues;

import jakarta.jms.BytesMessage;
import jakarta.jms.Connection;
import jakarta.jms.DeliveryMode;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.QueueBrowser;
import jakarta.jms.Session;
import jakarta.jms.TemporaryQueue;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.activemq.artemis.jms.client.ActiveMQSession;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.ScratchFolder;
import org.palpate.formats.WholeFiles;
import org.slf4j.LoggerFactory;

/**
 * One thread's connection. What it takes and sends counts at the commit; what it tells, at once.
 */
final class Link implements AutoCloseable {
  private static final int WAIT_MILLIS = 200;
  private static final int FILE_PATIENCE_SECONDS = 300;
  private static final String KNOWN =
      Stream.of(Letter.Kind.values())
          .map(kind -> "'" + kind + "'")
          .collect(Collectors.joining(",", Letter.READABLE + " AND PalpateKind IN (", ")"));

  /** A letter that was taken, and how often it has been handed out. */
  record Taken(Letter letter, int deliveries) {}

  private final ActiveMQConnectionFactory factory;
  private final Connection connection;
  private final Session work;
  private final Session chat;
  private final MessageProducer sender;
  private final MessageProducer teller;
  private final ScratchFolder scratch;
  private final List<Path> spent = new ArrayList<>();

  Link(Broker broker) throws JMSException, IOException {
    factory = broker.connections();
    try {
      connection = factory.createConnection();
      work = connection.createSession(Session.SESSION_TRANSACTED);
      chat = connection.createSession(Session.AUTO_ACKNOWLEDGE);
      sender = work.createProducer(null);
      teller = chat.createProducer(null);
      connection.start();
      scratch = new ScratchFolder();
    } catch (JMSException | IOException | RuntimeException e) {
      factory.close();
      throw e;
    }
  }

  Destination queue(String name) throws JMSException {
    return work.createQueue(name);
  }

  /** A queue that ends with this link. */
  Destination temporaryQueue() throws JMSException {
    return work.createTemporaryQueue();
  }

  /** Letters of a newer release stay where they are. */
  MessageConsumer consumer(Destination queue, String selector) throws JMSException {
    return work.createConsumer(queue, KNOWN + " AND (" + selector + ")");
  }

  /** Waits a moment for a letter. */
  @Nullable Taken take(MessageConsumer consumer)
      throws JMSException, IOException, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    jakarta.jms.Message message = consumer.receive(WAIT_MILLIS);
    return message == null
        ? null
        : new Taken(read(message), message.getIntProperty("JMSXDeliveryCount"));
  }

  /** Takes every letter that is waiting and fits. */
  void drain(String queue, String selector, Loop.Handler handler)
      throws JMSException, IOException, InterruptedException {
    try (MessageConsumer consumer = consumer(queue(queue), selector)) {
      for (jakarta.jms.Message message; (message = consumer.receiveNoWait()) != null; ) {
        handler.handle(read(message));
        commit();
      }
    }
  }

  List<Letter> browse(String queue) throws JMSException {
    List<Letter> letters = new ArrayList<>();
    try (QueueBrowser browser = chat.createBrowser(chat.createQueue(queue), KNOWN)) {
      for (Enumeration<?> all = browser.getEnumeration(); all.hasMoreElements(); ) {
        letters.add(Letter.heading((jakarta.jms.Message) all.nextElement()));
      }
    }
    return letters;
  }

  /** A path that lasts until the next commit. */
  Path scratch() {
    Path path = scratch.fresh();
    spent.add(path);
    return path;
  }

  void send(Destination queue, Letter letter) throws JMSException, IOException {
    post(work, sender, queue, letter, null);
  }

  /** Sends a letter that the broker keeps on disk, whatever its kind. */
  void file(Destination queue, Letter letter) throws JMSException, IOException {
    post(work, sender, queue, letter, null, true);
  }

  void tell(Destination queue, Letter letter) throws JMSException, IOException {
    post(chat, teller, queue, letter, null);
  }

  /** The broker drops the letter if it has had this job before. */
  void tellOnce(Destination queue, Letter letter) throws JMSException, IOException {
    post(chat, teller, queue, letter, letter.job());
  }

  void commit() throws JMSException, IOException {
    work.commit();
    for (Path path : spent) {
      WholeFiles.delete(path);
    }
    spent.clear();
  }

  /** How many listen on a queue; 0 for one that is gone. */
  int listeners(Destination queue) throws JMSException {
    try {
      SimpleString name = SimpleString.of(((jakarta.jms.Queue) queue).getQueueName());
      return ((ActiveMQSession) chat).getCoreSession().queueQuery(name).getConsumerCount();
    } catch (ActiveMQException e) {
      JMSException lost = new JMSException(e.getMessage());
      lost.initCause(e);
      throw lost;
    }
  }

  /** The file that a job refers to, from its owner; empty if the owner is away. */
  Optional<Path> fetch(Letter job) throws JMSException, IOException {
    TemporaryQueue here = chat.createTemporaryQueue();
    Optional<Path> file = Optional.empty();
    try (MessageConsumer replies = chat.createConsumer(here)) {
      tell(
          job.sender(),
          job.reply(Letter.Kind.FILE_WANTED).with(Fact.FILE, job.get(Fact.FILE)).answeredAt(here));
      for (int waited = 0; waited < FILE_PATIENCE_SECONDS && file.isEmpty(); waited++) {
        jakarta.jms.Message reply = replies.receive(1000);
        if (reply != null) {
          Letter letter = read(reply);
          if (letter.body() == null) {
            throw new InputException(
                "the job's owner could not send its files: " + letter.get(Fact.REASON));
          }
          file = Optional.of(letter.body());
        } else if (listeners(job.sender()) == 0) {
          break;
        }
      }
    }
    here.delete();
    return file;
  }

  /** Answers a worker's wish for a file. */
  void supply(Letter wish, Path file) throws JMSException, IOException {
    if (listeners(wish.sender()) > 0) {
      Letter reply = wish.reply(Letter.Kind.FILE);
      tell(
          wish.sender(),
          Files.exists(file) ? reply.holding(file) : reply.with(Fact.REASON, "they are gone"));
    }
  }

  private Letter read(jakarta.jms.Message message) throws JMSException, IOException {
    Letter letter = Letter.heading(message);
    if (!message.propertyExists("PalpateBody")) {
      return letter;
    }
    Path body = scratch();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(body))) {
      message.setObjectProperty("JMS_AMQ_SaveStream", out);
    }
    return letter.holding(body);
  }

  private static void post(
      Session session,
      MessageProducer producer,
      Destination queue,
      Letter letter,
      @Nullable String once)
      throws JMSException, IOException {
    post(session, producer, queue, letter, once, letter.kind().persistent);
  }

  private static void post(
      Session session,
      MessageProducer producer,
      Destination queue,
      Letter letter,
      @Nullable String once,
      boolean persistent)
      throws JMSException, IOException {
    BytesMessage message = session.createBytesMessage();
    letter.describeIn(message);
    if (once != null) {
      message.setStringProperty("_AMQ_DUPL_ID", once);
    }
    Path body = letter.body();
    try (InputStream in =
        body == null ? null : new BufferedInputStream(Files.newInputStream(body))) {
      if (in != null) {
        message.setBooleanProperty("PalpateBody", true);
        message.setObjectProperty("JMS_AMQ_InputStream", in);
      }
      int mode = persistent ? DeliveryMode.PERSISTENT : DeliveryMode.NON_PERSISTENT;
      producer.send(queue, message, mode, jakarta.jms.Message.DEFAULT_PRIORITY, 0);
    }
  }

  @Override
  public void close() throws IOException {
    boolean interrupted = Thread.interrupted();
    try (scratch;
        factory) {
      connection.close();
    } catch (JMSException e) {
      LoggerFactory.getLogger(Link.class).debug("the connection was gone already", e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
