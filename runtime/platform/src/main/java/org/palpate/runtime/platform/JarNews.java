package org.palpate.runtime.platform;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.palpate.study.Origin;

/** Tells of each jar that comes into service, changes or goes. One thread at a time uses it. */
final class JarNews {
  private Map<Path, Plugin> known = Map.of();

  /** One line for each file whose plugin differs from that at the last call. */
  List<String> since(List<ActivePlugins.Entry> entries) {
    Map<Path, Plugin> now = new TreeMap<>();
    for (ActivePlugins.Entry entry : entries) {
      Plugin plugin = entry.plugin();
      if (plugin != null) {
        now.put(entry.jar().file(), plugin);
      }
    }
    List<String> lines = new ArrayList<>();
    known.forEach(
        (file, plugin) -> {
          if (!now.containsKey(file)) {
            lines.add(line(file, "is no longer in service", plugin));
          }
        });
    now.forEach(
        (file, plugin) -> {
          Plugin before = known.get(file);
          if (before == null || !before.origin().equals(plugin.origin())) {
            lines.add(line(file, before == null ? "was loaded" : "has changed", plugin));
          }
        });
    known = now;
    return lines;
  }

  private static String line(Path file, String event, Plugin plugin) {
    Origin origin = plugin.origin();
    String services =
        plugin.offers().stream()
            .map(offer -> offer.claim().role().noun() + " " + offer.claim().type())
            .sorted()
            .collect(Collectors.joining(", "));
    return "plugin %s %s: %s %s (%s)%s"
        .formatted(
            file.getFileName(),
            event,
            origin.bundle(),
            origin.version(),
            origin.sha256().substring(0, 8),
            services.isEmpty() ? "" : ", with " + services);
  }
}
