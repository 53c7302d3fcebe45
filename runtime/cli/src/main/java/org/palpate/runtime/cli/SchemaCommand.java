package org.palpate.runtime.cli;

import java.io.IOException;
import java.util.Map;
import org.palpate.runtime.platform.Host;
import org.palpate.study.file.StudySchema;
import org.palpate.study.store.Format;
import picocli.CommandLine.Command;

/** {@code palpate schema}. */
@Command(name = "schema", description = "Print a JSON Schema of study files, for editors.")
final class SchemaCommand extends Subcommand {
  @Override
  Output perform(Host host, Terminal terminal) throws IOException {
    Map<String, Object> schema = StudySchema.of(host.catalog());
    return new Output(Format.json(schema), schema);
  }
}
