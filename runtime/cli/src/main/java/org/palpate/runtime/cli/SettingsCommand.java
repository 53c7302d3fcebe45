package org.palpate.runtime.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.palpate.api.Extension;
import org.palpate.api.Setting;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Installed;
import org.palpate.study.Role;
import org.palpate.study.file.Keys;
import picocli.CommandLine.Command;

/** {@code palpate settings}, which also writes docs/reference/settings.md. */
@Command(name = "settings", description = "Print every key of a study file, as Markdown tables.")
final class SettingsCommand extends Subcommand {
  private static final String HEAD =
      """
      # All settings

      `palpate settings > docs/reference/settings.md` writes this page from the settings' declarations. A unit
      such as `length-unit` is that setting's value.
      """;

  @Override
  Output perform(Host host, Terminal terminal) throws IOException {
    Map<String, List<Help.Entry>> all = new LinkedHashMap<>();
    StringBuilder text = new StringBuilder(HEAD).append("\n## The study's own keys\n");
    Keys.sections().forEach((name, settings) -> text.append(table(name, "", settings, all)));
    for (Role<?> role : Role.all()) {
      text.append("\n## Types of ").append(role.noun()).append('\n');
      for (Installed<?> installed : host.catalog().all(role)) {
        Extension service = installed.service();
        text.append(
            table(service.type(), service.description() + ".\n\n", service.settings(), all));
      }
    }
    return new Output(text.toString(), all);
  }

  private static String table(
      String name, String lead, List<Setting<?>> settings, Map<String, List<Help.Entry>> all) {
    List<Help.Entry> entries = Help.entries(settings, "");
    all.merge(name, entries, (a, b) -> Stream.concat(a.stream(), b.stream()).toList());
    return "\n### %s\n\n%s| key | takes | default | meaning |\n|---|---|---|---|\n%s"
        .formatted(name, lead, entries.stream().map(Help.Entry::row).collect(Collectors.joining()));
  }
}
