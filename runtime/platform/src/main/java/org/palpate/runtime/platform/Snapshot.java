package org.palpate.runtime.platform;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.palpate.api.Extension;
import org.palpate.study.Installed;
import org.palpate.study.Origin;
import org.palpate.study.PluginState;
import org.palpate.study.Role;

/**
 * The services at one moment.
 *
 * @param holders the service that has each type name
 * @param bundles all that are in service
 */
record Snapshot(
    long revision,
    Map<Plugin.Claim, Plugin.Offer> holders,
    List<PluginState> plugins,
    List<Bundle> bundles) {
  static final Snapshot EMPTY = new Snapshot(0, Map.of(), List.of(), List.of());

  /** A type stays with the plugin that has it, and else goes to the first that claims it. */
  Snapshot next(List<ActivePlugins.Entry> entries) {
    List<Plugin> started = entries.stream().flatMap(e -> Stream.ofNullable(e.plugin())).toList();
    Map<Plugin.Claim, Plugin.Offer> won = new HashMap<>();
    started.stream()
        .flatMap(plugin -> plugin.offers().stream())
        .sorted(Comparator.comparing(offer -> !isIncumbent(offer)))
        .forEachOrdered(offer -> won.putIfAbsent(offer.claim(), offer));
    return new Snapshot(
        won.equals(holders) ? revision : revision + 1,
        Map.copyOf(won),
        entries.stream()
            .filter(entry -> !entry.builtIn() || entry.problem() != null)
            .map(entry -> state(entry, won))
            .sorted(Comparator.comparing(PluginState::file))
            .toList(),
        started.stream().map(Plugin::bundle).toList());
  }

  <T extends Extension> List<Installed<T>> all(Role<T> role) {
    return holders.values().stream()
        .filter(offer -> offer.claim().role().equals(role))
        .sorted(Comparator.comparing(offer -> offer.claim().type()))
        .map(offer -> new Installed<>(role.contract().cast(offer.service()), offer.origin()))
        .toList();
  }

  private boolean isIncumbent(Plugin.Offer offer) {
    Plugin.Offer holder = holders.get(offer.claim());
    return holder != null && holder.origin().bundle().equals(offer.origin().bundle());
  }

  private static PluginState state(ActivePlugins.Entry entry, Map<Plugin.Claim, Plugin.Offer> won) {
    Path file = entry.jar().file();
    List<String> types = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    if (entry.problem() != null) {
      problems.add(file + " " + entry.problem());
    }
    Origin origin = entry.jar() instanceof JarFound.Whole jar ? jar.origin() : null;
    Plugin plugin = entry.plugin();
    if (plugin != null) {
      origin = plugin.origin();
      for (Plugin.Offer offer : plugin.offers()) {
        Plugin.Claim claim = offer.claim();
        Plugin.Offer holder = won.getOrDefault(claim, offer);
        if (holder.equals(offer)) {
          types.add(claim.type());
        } else {
          problems.add(
              "%s: its %s '%s' is left out, since %s has that type already"
                  .formatted(file, claim.role().noun(), claim.type(), holder.origin().bundle()));
        }
      }
    }
    return new PluginState(
        String.valueOf(file.getFileName()),
        origin == null ? "" : origin.bundle(),
        origin == null ? "" : origin.version(),
        types.stream().sorted().toList(),
        problems.isEmpty() ? null : String.join("\n", problems));
  }
}
