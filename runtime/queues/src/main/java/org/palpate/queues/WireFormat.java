package org.palpate.queues;

import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a {@link JobMessage} looks in JMS. Bodies are streamed, since they may hold gigabytes. */
final class WireFormat {
  /**
   * The newest version that this release reads. Version 2 added a scan's options, and a shard's
   * chosen random numbers.
   */
  private static final int VERSION = 2;

  static final String JOB = "PalpateJob";

  /** Selects the messages that this release understands, so that newer ones stay in their queue. */
  static final String READABLE =
      Stream.of(JobMessage.Kind.values())
          .map(kind -> "'" + kind + "'")
          .collect(
              Collectors.joining(
                  ",", "PalpateVersion <= " + VERSION + " AND PalpateKind IN (", ")"));

  private WireFormat() {}

  /** Artemis reads {@code body} while it sends the message. */
  static Message write(JobMessage message, @Nullable InputStream body, Session session)
      throws JMSException {
    BytesMessage jms = session.createBytesMessage();
    // A worker of version 1 would ignore these, so it must leave such a job to others.
    boolean newer =
        message.properties().containsKey(Property.OPTIONS)
            || (message.kind() == JobMessage.Kind.SHARD && body != null);
    jms.setIntProperty("PalpateVersion", newer ? 2 : 1);
    jms.setStringProperty("PalpateKind", message.kind().name());
    jms.setStringProperty(JOB, message.job());
    for (var property : message.properties().entrySet()) {
      jms.setStringProperty(property.getKey().key(), property.getValue());
    }
    jms.setJMSReplyTo(message.replyTo());
    if (body != null) {
      jms.setBooleanProperty("PalpateBody", true);
      jms.setObjectProperty("JMS_AMQ_InputStream", body);
    }
    return jms;
  }

  /** Saves the body, if there is one, in {@code file}. */
  static JobMessage read(Message jms, Path file) throws JMSException, IOException {
    JobMessage message = readWithoutBody(jms);
    if (!jms.propertyExists("PalpateBody")) {
      return message;
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      jms.setObjectProperty("JMS_AMQ_SaveStream", out);
    }
    return new JobMessage(
        message.kind(), message.job(), message.properties(), file, message.replyTo());
  }

  static JobMessage readWithoutBody(Message jms) throws JMSException {
    Map<Property, String> properties = new HashMap<>();
    for (Property property : Property.values()) {
      if (jms.propertyExists(property.key())) {
        properties.put(property, jms.getStringProperty(property.key()));
      }
    }
    JobMessage.Kind kind = JobMessage.Kind.valueOf(jms.getStringProperty("PalpateKind"));
    return new JobMessage(kind, jms.getStringProperty(JOB), properties, null, jms.getJMSReplyTo());
  }
}
