package org.palpate.web;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.palpate.study.Ports;

/** Checks each request's host, origin and credential, before any of its body is read. */
final class RequestFilter implements io.vertx.core.Handler<RoutingContext> {
  private static final Pattern ADDRESS = Pattern.compile("\\d+(\\.\\d+){3}|\\[[0-9a-f:.]+]");

  private final Web.Options options;

  RequestFilter(Web.Options options) {
    this.options = options;
  }

  @Override
  public void handle(RoutingContext context) {
    HttpServerRequest request = context.request();
    context
        .response()
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Referrer-Policy", "same-origin")
        .putHeader("Cross-Origin-Resource-Policy", "same-origin")
        .putHeader("Cache-Control", "no-store");
    String authority = Objects.toString(request.authority(), "").toLowerCase(Locale.ROOT);
    String origin = request.getHeader("Origin");
    if (!isOwnName(hostOf(authority))) {
      Reply.refusal(
              403,
              "this server is not known as '" + hostOf(authority) + "'; --host-name adds a name")
          .end(context);
    } else if (origin != null && !isOwnOrigin(origin.toLowerCase(Locale.ROOT), authority)) {
      Reply.refusal(403, "pages from other sites may not use this server").end(context);
    } else if (!hasCredential(request.getHeader("Authorization"))) {
      context
          .response()
          .putHeader("WWW-Authenticate", "Basic realm=\"Palpate\", charset=\"UTF-8\"");
      Reply.refusal(401, "this server needs its password").end(context);
    } else {
      context.next();
    }
  }

  private static String hostOf(String authority) {
    return authority.replaceFirst(":-?\\d*$", "");
  }

  /**
   * Another site could point its own name at this machine, and its scripts could then read here.
   */
  private boolean isOwnName(String host) {
    return Ports.isLoopback(host)
        || isListed(host)
        || host.equalsIgnoreCase(options.bind())
        || (!Ports.isLoopback(options.bind()) && ADDRESS.matcher(host).matches());
  }

  private boolean isListed(String host) {
    return options.names().stream().anyMatch(host::equalsIgnoreCase);
  }

  /** A reverse proxy may serve a listed name on port 80 or 443, so no port is compared. */
  private boolean isOwnOrigin(String origin, String authority) {
    return origin.equals(options.scheme() + "://" + authority)
        || isListed(origin.replaceFirst("^https?://", ""));
  }

  private boolean hasCredential(@Nullable String header) {
    String password = options.password();
    if (password == null) {
      return true;
    }
    String[] parts = Objects.toString(header, "").split(" +", 2);
    String given = "";
    if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
      given = parts[1];
    } else if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
      try {
        String pair = new String(Base64.getDecoder().decode(parts[1]), StandardCharsets.UTF_8);
        given = pair.substring(pair.indexOf(':') + 1);
      } catch (IllegalArgumentException notBase64) {
        return false;
      }
    }
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), password.getBytes(StandardCharsets.UTF_8));
  }
}
