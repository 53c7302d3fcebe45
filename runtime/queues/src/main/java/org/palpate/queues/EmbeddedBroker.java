package org.palpate.queues;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Ports;
import org.palpate.study.Progress;
import org.slf4j.LoggerFactory;

/**
 * A persistent Artemis inside this process. Artemis stops when it cannot write its journal, so it
 * is started again once its disk has room.
 */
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

  private final Path folder;
  private final Options options;
  private final Progress progress;
  private final String password;
  private final int port;
  private final String vm = "vm://" + IN_THIS_JVM.incrementAndGet();
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(
          work -> new Thread(work, "palpate-broker-watchdog"));
  private final Broker inProcess;
  private final String url;
  private @Nullable ActiveMQServer artemis;
  private boolean down;

  /** Starts it, with its journal in {@code folder}. */
  public EmbeddedBroker(Path folder, Options options, Progress progress) throws IOException {
    if (options.password == null && !Ports.isLoopback(options.bind)) {
      throw new InputException(
          "--broker-bind "
              + options.bind
              + " opens the broker to other machines, so it needs a"
              + " password: give --broker-password-file, or set PALPATE_BROKER_PASSWORD");
    }
    this.folder = folder;
    this.options = options;
    this.progress = progress;
    password = options.password != null ? options.password : LocalSecret.obtain(progress);
    port =
        Ports.free(
            options.bind,
            options.port,
            USUAL_PORT,
            "the broker",
            "--broker-port and --broker-bind");
    String host = options.bind.contains(":") ? "[" + options.bind + "]" : options.bind;
    url = "tcp://" + host + ":" + port + (options.keyStore == null ? "" : "?sslEnabled=true");
    inProcess = new Broker(vm, options.user, password);
    start();
    var unused =
        watchdog.scheduleWithFixedDelay(this::restartIfStopped, 500, 500, TimeUnit.MILLISECONDS);
  }

  private synchronized void start() throws IOException {
    try {
      ActiveMQServer server =
          new ActiveMQServerImpl(
              configuration(folder)
                  .addAcceptorConfiguration("in-process", vm)
                  .addAcceptorConfiguration(acceptor(options, port)),
              new BrokerLogin(options.user, password, options.password == null));
      artemis = server;
      server.start();
      if (!server.isActive() || !server.getRemotingService().getAcceptor("tcp").isStarted()) {
        throw new IOException("the log has the cause");
      }
    } catch (Exception e) {
      stop();
      throw new IOException("the broker did not start in " + folder + ": " + e.getMessage(), e);
    }
  }

  private synchronized void restartIfStopped() {
    ActiveMQServer.SERVER_STATE state =
        artemis == null ? ActiveMQServer.SERVER_STATE.STOPPED : artemis.getState();
    if (state != ActiveMQServer.SERVER_STATE.STOPPED || watchdog.isShutdown()) {
      return;
    } else if (!down) {
      down = true;
      progress.warn(
          "the broker has stopped, since it cannot write to "
              + folder
              + ". It starts again as soon as it can, and no job is lost");
    }
    try {
      if (!DiskSpace.isLow(folder)) {
        start();
        down = false;
        progress.say("the broker runs again");
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(EmbeddedBroker.class).info("{}", e.getMessage());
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
    configuration.registerBrokerPlugin(new WholeBodyCheck());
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
    watchdog.shutdown();
    stop();
  }

  private synchronized void stop() throws IOException {
    ActiveMQServer running = artemis;
    artemis = null;
    try {
      if (running != null) {
        running.stop();
      }
    } catch (Exception e) {
      throw new IOException("the broker did not stop: " + e.getMessage(), e);
    }
  }
}
