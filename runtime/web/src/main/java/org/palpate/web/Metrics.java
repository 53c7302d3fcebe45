package org.palpate.web;

import java.lang.management.ManagementFactory;

/** The server's figures in Prometheus's text format. */
final class Metrics {
  private final StringBuilder text = new StringBuilder();

  private Metrics() {}

  static Reply of(Backend backend) {
    Backend.Vitals now = backend.vitals();
    Metrics metrics = new Metrics();
    metrics.add("scans_answered_total", "Scans that got a result", now.scansAnswered());
    metrics.add("scans_warned_total", "Results with a warning", now.scansWarned());
    metrics.add("scans_refused_total", "Scans that moved to failed/", now.scansRefused());
    metrics.add(
        "scan_seconds_total",
        "Time from acceptance to result, over all scans",
        now.secondsToAnswer());
    metrics.add("scans_pending", "Scans that are queued or being answered", now.pendingScans());
    metrics.add("scans_dead", "Scans among the dead letters", now.deadJobs());
    metrics.add("workers", "Workers that take scans", now.workers());
    metrics.add("broker_up", "1 while the broker answers", now.brokerReachable() ? 1 : 0);
    metrics.add("models", "Files in models/", backend.models().size());
    metrics.add(
        "plugins_faulty",
        "Jars with a problem",
        backend.plugins().stream().filter(jar -> jar.problem() != null).count());
    metrics.add(
        "routes_faulty",
        "Route files with a problem",
        backend.routes().stream().filter(file -> file.problem() != null).count());
    metrics.add("threads", "Live threads", ManagementFactory.getThreadMXBean().getThreadCount());
    metrics.add(
        "heap_bytes",
        "Heap in use",
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    return new Reply(200, "text/plain; version=0.0.4; charset=utf-8", metrics.text.toString());
  }

  private void add(String name, String help, Number value) {
    String type = name.endsWith("_total") ? "counter" : "gauge";
    text.append(
        "# HELP palpate_%1$s %2$s.\n# TYPE palpate_%1$s %3$s\npalpate_%1$s %4$s\n"
            .formatted(name, help, type, value));
  }
}
