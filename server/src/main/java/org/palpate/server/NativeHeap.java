package org.palpate.server;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.apache.camel.builder.RouteBuilder;

/**
 * Hands freed native memory back to the system. The launcher tells glibc to keep it, which speeds
 * up training; over a server's life, each of its arenas would stay at its highest level.
 */
final class NativeHeap extends RouteBuilder {
  @Override
  public void configure() {
    from("timer:palpate-trim?period=10000").routeId("palpate-trim").process(tick -> trim());
  }

  private void trim() {
    try {
      ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
      ManagementFactory.getPlatformMBeanServer()
          .invoke(commands, "systemTrimNativeHeap", null, null);
    } catch (JMException notOnThisJvm) {
      log.debug("the native heap cannot be trimmed", notOnThisJvm);
    }
  }
}
