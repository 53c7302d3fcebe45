package org.palpate.queues;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Ports;
import org.palpate.study.Progress;

/** A persistent Artemis inside this process. */
public final class EmbeddedBroker implements Closeable {
  /** Artemis's usual port. */
  public static final int USUAL_PORT = 61616;

  private static final AtomicInteger IN_THIS_JVM = new AtomicInteger();

  /**
   * How it listens.
   *
   * @param port 0 for any; null for the usual one, or any if that is taken
   * @param password null for this account's own, which is enough on loopback only
   * @param keyStore with one, it speaks TLS
   */
  public record Options(
      String bind,
      @Nullable Integer port,
      String user,
      @Nullable String password,
      @Nullable Path keyStore,
      String keyStorePassword) {}

  private final EmbeddedActiveMQ artemis = new EmbeddedActiveMQ();
  private final Broker inProcess;
  private final String url;

  /** Starts it, with its journal in {@code folder}. */
  public EmbeddedBroker(Path folder, Options options, Progress progress) throws IOException {
    if (options.password == null && !Ports.isLoopback(options.bind)) {
      throw new InputException(
          "--broker-bind "
              + options.bind
              + " opens the broker to other machines, so it needs a"
              + " password: give --broker-password-file, or set PALPATE_BROKER_PASSWORD");
    }
    String password = options.password != null ? options.password : LocalSecret.obtain(progress);
    int port =
        Ports.free(
            options.bind,
            options.port,
            USUAL_PORT,
            "the broker",
            "--broker-port and --broker-bind");
    String host = options.bind.contains(":") ? "[" + options.bind + "]" : options.bind;
    url = "tcp://" + host + ":" + port + (options.keyStore == null ? "" : "?sslEnabled=true");
    String vm = "vm://" + IN_THIS_JVM.incrementAndGet();
    inProcess = new Broker(vm, options.user, password);
    try {
      artemis
          .setConfiguration(
              configuration(folder)
                  .addAcceptorConfiguration("in-process", vm)
                  .addAcceptorConfiguration(acceptor(options, port)))
          .setSecurityManager(new BrokerLogin(options.user, password, options.password == null))
          .start();
      if (!artemis.getActiveMQServer().isActive()
          || !artemis.getActiveMQServer().getRemotingService().getAcceptor("tcp").isStarted()) {
        throw new IOException("the log has the cause");
      }
    } catch (Exception e) {
      close();
      throw new IOException("the broker did not start in " + folder + ": " + e.getMessage(), e);
    }
  }

  private static Configuration configuration(Path folder) {
    Configuration configuration =
        new ConfigurationImpl()
            .setJournalType(JournalType.NIO)
            .setJournalFileSize(2 << 20)
            .setJournalPoolFiles(4)
            .setJournalBufferTimeout_NIO(500_000)
            .setJMXManagementEnabled(false)
            .setThreadPoolMaxSize(12)
            .setGlobalMaxSize(64 << 20)
            // Artemis would stall on a disk that is 90 % full, as a lab's often is.
            .setMaxDiskUsage(-1)
            // Otherwise a job that ends this process is never counted as tried.
            .setPersistDeliveryCountBeforeDelivery(true)
            .addAddressSetting(
                "#",
                new AddressSettings()
                    .setMaxDeliveryAttempts(10)
                    .setDeadLetterAddress(SimpleString.of("DLQ")))
            // Workers count the tries themselves, so that outside brokers behave alike.
            .addAddressSetting("palpate.#", new AddressSettings().setMaxDeliveryAttempts(-1))
            .addQueueConfiguration(
                QueueConfiguration.of("DLQ").setRoutingType(RoutingType.ANYCAST));
    configuration.setBrokerInstance(folder.toFile());
    return configuration;
  }

  private static TransportConfiguration acceptor(Options options, int port) {
    Map<String, Object> settings =
        new HashMap<>(Map.of("host", options.bind, "port", port, "protocols", "CORE"));
    if (options.keyStore != null) {
      settings.put("sslEnabled", true);
      settings.put("keyStoreType", "PKCS12");
      settings.put("keyStorePath", options.keyStore.toString());
      settings.put("keyStorePassword", options.keyStorePassword);
    }
    return new TransportConfiguration(NettyAcceptorFactory.class.getName(), settings, "tcp");
  }

  /** The way to it from this process. */
  public Broker inProcess() {
    return inProcess;
  }

  /** What workers give as {@code --broker}. */
  public String url() {
    return url;
  }

  @Override
  public void close() throws IOException {
    try {
      artemis.stop();
    } catch (Exception e) {
      throw new IOException("the broker did not stop: " + e.getMessage(), e);
    }
  }
}
