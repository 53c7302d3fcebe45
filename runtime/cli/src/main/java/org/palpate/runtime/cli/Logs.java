package org.palpate.runtime.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logback's set-up: plugins' warnings go to the terminal, and everything to the run's log. */
final class Logs implements AutoCloseable {
  private static final List<String> LIBRARIES =
      List.of("ai.djl", "io.jhdf", "org.apache", "io.netty", "io.vertx", "org.springframework");
  private static final String FILE = "run";

  private final LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
  private final ch.qos.logback.classic.Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);

  Logs(Consumer<String> warnings) {
    context.reset();
    root.setLevel(Level.INFO);
    context.getLogger("io.jhdf").setLevel(Level.WARN);
    // Spring logs each attempt to reconnect under this name; the queues warn once a minute.
    context.getLogger("org.palpate.queues.QueueConsumer").setLevel(Level.OFF);
    // Artemis audits every message whenever this logger listens.
    context.getLogger("org.apache.activemq.audit").setLevel(Level.OFF);
    AppenderBase<ILoggingEvent> terminal =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            if (event.getLevel().isGreaterOrEqual(Level.WARN)
                && LIBRARIES.stream().noneMatch(event.getLoggerName()::startsWith)) {
              warnings.accept(event.getFormattedMessage());
            }
          }
        };
    terminal.setContext(context);
    terminal.start();
    root.addAppender(terminal);
  }

  /** From now on, appends to this file. */
  void writeTo(Path file) {
    Optional.ofNullable(root.getAppender(FILE)).ifPresent(earlier -> earlier.stop());
    root.detachAppender(FILE);
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setCharset(StandardCharsets.UTF_8);
    // Further lines of an entry are indented, so that no text can pass for an entry of its own.
    encoder.setPattern(
        "%d{yyyy-MM-dd HH:mm:ss} %-5level %logger{0}: "
            + "%replace(%msg%n%ex){'\\R(?=[^\\t])', '$0\t'}%nopex");
    encoder.start();
    RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();
    appender.setContext(context);
    appender.setName(FILE);
    appender.setFile(file.toString());
    appender.setEncoder(encoder);
    limit(appender, file);
    appender.start();
    root.addAppender(appender);
  }

  /** A server's log must not fill the disk. */
  private void limit(RollingFileAppender<ILoggingEvent> appender, Path file) {
    FixedWindowRollingPolicy older = new FixedWindowRollingPolicy();
    older.setContext(context);
    older.setParent(appender);
    older.setFileNamePattern(
        file.toString().replace('\\', '/').replaceAll("[%(){}]", "\\\\$0") + ".%i");
    older.setMaxIndex(3);
    older.start();
    SizeBasedTriggeringPolicy<ILoggingEvent> size = new SizeBasedTriggeringPolicy<>();
    size.setContext(context);
    size.setMaxFileSize(FileSize.valueOf("20MB"));
    size.start();
    appender.setRollingPolicy(older);
    appender.setTriggeringPolicy(size);
  }

  @Override
  public void close() {
    root.detachAndStopAllAppenders();
  }
}
