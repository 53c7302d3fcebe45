package org.palpate.runtime.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.FileAppender;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logback's set-up: plugins' warnings go to the terminal, and everything to the run's log. */
final class Logs implements AutoCloseable {
  private static final List<String> LIBRARIES = List.of("ai.djl", "io.jhdf", "org.apache");
  private static final String FILE = "run";

  private final LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
  private final ch.qos.logback.classic.Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);

  Logs(Consumer<String> warnings) {
    context.reset();
    root.setLevel(Level.INFO);
    context.getLogger("io.jhdf").setLevel(Level.WARN);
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
    encoder.setPattern("%d{yyyy-MM-dd HH:mm:ss} %-5level %logger{0}: %msg%n");
    encoder.start();
    FileAppender<ILoggingEvent> appender = new FileAppender<>();
    appender.setContext(context);
    appender.setName(FILE);
    appender.setFile(file.toString());
    appender.setEncoder(encoder);
    appender.start();
    root.addAppender(appender);
  }

  @Override
  public void close() {
    root.detachAndStopAllAppenders();
  }
}
