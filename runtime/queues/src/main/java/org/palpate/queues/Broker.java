package org.palpate.queues;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Ports;

/** A broker's address, and the credential for it. */
public final class Broker {
  private static final Pattern HOST = Pattern.compile("tcp://(\\[[^]]+]|[^:/?,)]+):\\d+");

  private final String url;
  private final String user;
  private final @Nullable String password;

  /**
   * Contacts nothing yet.
   *
   * @param password null for this account's {@link LocalSecret}, which only loopback ever gets
   */
  public Broker(String url, String user, @Nullable String password) {
    this.url = url;
    this.user = user;
    this.password = password;
    if (!url.startsWith("vm://") && !HOST.matcher(url).find()) {
      throw new InputException("--broker must look like tcp://HOST:61616, not '" + this + "'");
    }
    if (password == null && !isOnThisMachine()) {
      throw new InputException(
          this
              + " is on another machine, so it needs a password: give --broker-password-file,"
              + " or set PALPATE_BROKER_PASSWORD");
    }
  }

  /** Connections with the credential. */
  public ActiveMQConnectionFactory connections() {
    ActiveMQConnectionFactory factory = anonymous();
    String secret = password != null ? password : LocalSecret.find().orElse(null);
    if (secret != null) {
      factory.setUser(user).setPassword(secret);
    }
    return factory;
  }

  /** Refuses a broker that cannot be reached, turns the credential down, or lets anyone in. */
  public void verify() throws IOException {
    try {
      consumeNothing(connections());
    } catch (JMSSecurityException e) {
      throw new InputException(
          this
              + " refuses the user '"
              + user
              + "' with this password; see --broker-user and --broker-password-file",
          e);
    } catch (JMSException e) {
      throw new IOException(
          "no broker answers at " + this + "; check the address, and TLS if it is in use", e);
    }
    if (!isOnThisMachine() && admitsAnyone()) {
      throw new InputException(
          this + " lets anyone in. Studies run code, so the broker must ask for a password");
    }
  }

  /** Waits until the broker answers, and then does as {@link #verify}. */
  public void awaitVerified() throws InterruptedException {
    while (true) {
      try {
        verify();
        return;
      } catch (IOException away) {
        Thread.sleep(1000);
      }
    }
  }

  private boolean admitsAnyone() {
    try {
      consumeNothing(anonymous());
      return true;
    } catch (JMSException refused) {
      return false;
    }
  }

  private static void consumeNothing(ActiveMQConnectionFactory factory) throws JMSException {
    try (factory;
        Connection connection = factory.createConnection()) {
      connection.createSession().createConsumer(Queues.SHARDS, "FALSE");
    }
  }

  private ActiveMQConnectionFactory anonymous() {
    ActiveMQConnectionFactory factory;
    try {
      factory = new ActiveMQConnectionFactory(url);
    } catch (RuntimeException e) {
      throw new InputException("--broker: '" + this + "' is no Artemis URL", e);
    }
    // No worker may hold a job that it has not begun.
    factory.setConsumerWindowSize(0);
    // A broker may announce other hosts, which the user did not name.
    factory.setUseTopologyForLoadBalancing(false);
    factory.setDeserializationDenyList("*");
    return factory;
  }

  private boolean isOnThisMachine() {
    return HOST.matcher(url).results().allMatch(host -> Ports.isLoopback(host.group(1)));
  }

  /** The URL without its options, which may hold passwords. */
  @Override
  public String toString() {
    return url.replaceFirst("[?;].*", "");
  }
}
