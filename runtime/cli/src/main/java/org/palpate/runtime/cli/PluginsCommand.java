package org.palpate.runtime.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Extension;
import org.palpate.api.InputException;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Installed;
import org.palpate.study.Origin;
import org.palpate.study.Role;
import org.palpate.study.file.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code palpate plugins}. */
@Command(name = "plugins", description = "List what is installed, or the settings of one type.")
final class PluginsCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "TYPE", description = "A type's name, such as gaussian.")
  private @Nullable String type;

  record Service(
      String role, String type, String description, Origin origin, List<Help.Entry> settings) {}

  @Override
  Output perform(Host host, Terminal terminal) throws IOException {
    List<Service> all = new ArrayList<>();
    for (Role<?> role : Role.all()) {
      for (Installed<?> installed : host.catalog().all(role)) {
        Extension service = installed.service();
        all.add(
            new Service(
                role.noun(),
                service.type(),
                service.description(),
                installed.origin(),
                Help.entries(service.settings(), "")));
      }
    }
    if (type == null) {
      return new Output(overview(all), all);
    }
    List<Service> named = all.stream().filter(service -> service.type.equals(type)).toList();
    if (named.isEmpty()) {
      List<String> known = all.stream().map(Service::type).distinct().toList();
      throw new InputException(
          "no type '" + type + "' is installed; " + Spelling.advice(type, known));
    }
    return new Output(
        named.stream().map(PluginsCommand::details).collect(Collectors.joining("\n")), named);
  }

  private static String overview(List<Service> services) {
    StringBuilder text = new StringBuilder();
    String role = "";
    for (Service service : services) {
      if (!service.role.equals(role)) {
        role = service.role;
        text.append(role).append("s:\n");
      }
      text.append("  %-20s %s\n".formatted(service.type, service.description));
    }
    return text + "\n'palpate plugins TYPE' lists a type's settings.\n";
  }

  private static String details(Service service) {
    return "%s (%s, from %s %s)\n%s\n\n%s"
        .formatted(
            service.type,
            service.role,
            service.origin.bundle(),
            service.origin.version(),
            service.description,
            service.settings.stream().map(Help.Entry::text).collect(Collectors.joining()));
  }
}
