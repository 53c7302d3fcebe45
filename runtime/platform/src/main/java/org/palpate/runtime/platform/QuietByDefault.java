package org.palpate.runtime.platform;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;

/** In an application with no Logback file of its own, Logback would print every debug line. */
public final class QuietByDefault extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(ch.qos.logback.classic.Level.WARN);
    return ExecutionStatus.INVOKE_NEXT_IF_ANY;
  }
}
