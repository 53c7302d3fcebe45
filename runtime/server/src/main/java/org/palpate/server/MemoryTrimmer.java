package org.palpate.server;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.apache.camel.builder.RouteBuilder;

/**
 * Hands unused memory back. Left alone, each scan's garbage would stay until the old generation is
 * full, and glibc, which the launcher tells to keep freed memory, would stay at its highest level.
 */
final class MemoryTrimmer extends RouteBuilder {
  @Override
  public void configure() {
    from("timer:palpate-trim?period=30000").routeId("palpate-trim").process(tick -> trim());
  }

  private void trim() {
    System.gc();
    try {
      ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
      ManagementFactory.getPlatformMBeanServer()
          .invoke(commands, "systemTrimNativeHeap", null, null);
    } catch (JMException notOnThisJvm) {
      log.debug("the native heap cannot be trimmed", notOnThisJvm);
    }
  }
}
