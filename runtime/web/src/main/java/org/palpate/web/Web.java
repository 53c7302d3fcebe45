package org.palpate.web;

import io.vertx.core.VertxOptions;
import io.vertx.ext.web.Router;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpRouter;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.support.jsse.KeyManagersParameters;
import org.apache.camel.support.jsse.KeyStoreParameters;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;
import org.palpate.study.Ports;

/** Starts the page and the API in a Camel context. They stop when the context stops. */
public final class Web {
  /** The port that is tried first. */
  public static final int USUAL_PORT = 8080;

  /**
   * Where the server listens, and who may use it.
   *
   * @param port 0 for any; null for the usual one, or any if that is taken
   * @param password may be null on loopback only
   * @param names further host names that it is reached by
   * @param keyStore a PKCS12 file, which turns on TLS
   */
  public record Options(
      String bind,
      @Nullable Integer port,
      @Nullable String password,
      List<String> names,
      @Nullable Path keyStore,
      String keyStorePassword) {
    /** Refuses an address that other machines can reach, unless there is a password. */
    public Options {
      if (password == null && !Ports.isLoopback(bind)) {
        throw new InputException(
            "--bind "
                + bind
                + " opens the page to other machines, so it needs a password: give --password-file, or set PALPATE_PASSWORD");
      }
    }

    String scheme() {
      return keyStore == null ? "http" : "https";
    }
  }

  private Web() {}

  /**
   * Returns the page's URL. The folder {@code uploads} is emptied, and then holds arriving files.
   */
  public static String start(CamelContext camel, Options options, Backend backend, Path uploads)
      throws Exception {
    WholeFiles.delete(uploads);
    Files.createDirectories(uploads);
    VertxPlatformHttpServerConfiguration configuration = new VertxPlatformHttpServerConfiguration();
    configuration.setBindHost(options.bind);
    configuration.setBindPort(
        Ports.free(options.bind, options.port, USUAL_PORT, "the page", "--port and --bind"));
    if (options.keyStore != null) {
      configuration.setSslContextParameters(tls(options.keyStore, options.keyStorePassword));
    }
    VertxOptions threads =
        new VertxOptions()
            .setEventLoopPoolSize(1)
            .setWorkerPoolSize(4)
            .setInternalBlockingPoolSize(2);
    threads.getFileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false);
    camel.getRegistry().bind("vertx-options", threads);
    VertxPlatformHttpServer server = new VertxPlatformHttpServer(configuration);
    camel.addService(server, true, true);
    Router router =
        VertxPlatformHttpRouter.lookup(
            camel, VertxPlatformHttpRouter.getRouterNameFromPort(server.getPort()));
    router.route().order(-2).handler(new RequestFilter(options));
    Upload upload = new Upload(backend, uploads);
    upload.addTo(router);
    camel.addRoutes(new HttpRoutes(backend, upload, new OptionFiles(uploads.resolve("files"))));
    String host = options.bind.contains(":") ? "[" + options.bind + "]" : options.bind;
    return options.scheme() + "://" + host + ":" + server.getPort() + "/";
  }

  private static SSLContextParameters tls(Path file, String password) {
    KeyStoreParameters store = new KeyStoreParameters();
    store.setResource("file:" + file);
    store.setType("PKCS12");
    store.setPassword(password);
    KeyManagersParameters keys = new KeyManagersParameters();
    keys.setKeyStore(store);
    keys.setKeyPassword(password);
    SSLContextParameters tls = new SSLContextParameters();
    tls.setKeyManagers(keys);
    return tls;
  }
}
