package org.palpate.connectors.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.DeflaterOutputStream;

/** Palpate's Python package, and the command line that gets it into an interpreter. */
final class PythonPackage {
  static final List<String> MODULES =
      List.of(
          "__init__.py",
          "_client.py",
          "_dolfin.py",
          "_dolfinx.py",
          "_errors.py",
          "_form_cache.py",
          "_grid.py",
          "_local.py",
          "_posterior.py",
          "_results.py",
          "_script.py",
          "_seeding.py",
          "_server.py",
          "_steering.py",
          "_worker.py",
          "fenics.py");

  /** Set by Open MPI, by MPICH and its kin, and by PMIx launchers such as Slurm's. */
  private static final List<String> MPI_VARIABLES =
      List.of("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_NAMESPACE");

  private PythonPackage() {}

  /** The modules' texts by file name. */
  static Map<String, String> sources() throws IOException {
    Map<String, String> sources = new LinkedHashMap<>();
    for (String module : MODULES) {
      sources.put(module, source(module));
    }
    return sources;
  }

  /**
   * The interpreter's arguments. The program is packed into one plain line, which any wrapper
   * passes on unharmed, and it first hides the working folder, whose files could shadow Python's
   * own.
   */
  static List<String> arguments(Link link) throws IOException {
    ObjectNode start = Message.JSON.createObjectNode();
    start.put("address", link.address().toString()).put("mark", link.mark());
    ObjectNode inherited = start.putObject("inherited");
    MPI_VARIABLES.forEach(name -> inherited.put(name, System.getenv().getOrDefault(name, "")));
    // A JSON object of texts is also a Python dictionary.
    String program = source("_link.py") + source("_start.py") + "\nmain(Link(**" + start + "))\n";
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream deflater = new DeflaterOutputStream(packed)) {
      deflater.write(program.getBytes(UTF_8));
    }
    return List.of(
        "-B",
        "-u",
        "-c",
        "import sys;sys.version_info<(3,8) and sys.exit('Palpate needs Python 3.8 or newer');"
            + "sys.path[:]=filter(None,sys.path);import base64,zlib;"
            + "exec(zlib.decompress(base64.b64decode(sys.argv[1])))",
        Base64.getEncoder().encodeToString(packed.toByteArray()));
  }

  private static String source(String module) throws IOException {
    try (InputStream text = PythonPackage.class.getResourceAsStream("palpate/" + module)) {
      return new String(Objects.requireNonNull(text, module).readAllBytes(), UTF_8);
    }
  }
}
