package org.palpate.connectors.umbridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Sends requests to the one address that the study names. */
final class Server {
  private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(15);
  private static final long ORDINARY_BYTES = 1 << 20;
  private static final long BYTES_PER_NUMBER = 64;

  private final String base;
  private final Duration timeout;
  private final HttpClient client;

  /** Every request gets the timeout, since a busy or starting server may be slow to answer any. */
  Server(String url, Duration timeout) {
    this.timeout = timeout;
    base = url.strip().replaceAll("/+$", "");
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(TIME_TO_CONNECT);
    if (isLoopback(host(base))) {
      builder.proxy(HttpClient.Builder.NO_PROXY);
    }
    client = builder.build();
  }

  /** What the server says of itself. */
  Reply info() throws IOException, InterruptedException {
    return send(request("Info").GET().build(), 0);
  }

  /** Asks a question about a model. */
  Reply ask(String question, JsonNode body) throws IOException, InterruptedException {
    return send(post(question, body), 0);
  }

  /** Asks for an evaluation; an {@link HttpTimeoutException} means that it took too long. */
  Reply evaluate(JsonNode body, int outputs) throws IOException, InterruptedException {
    return send(post("Evaluate", body), outputs);
  }

  @Override
  public String toString() {
    return base;
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(base + "/" + path));
  }

  private HttpRequest post(String path, JsonNode body) {
    return request(path)
        .header("Content-Type", "application/json")
        .POST(HttpRequest.BodyPublishers.ofString(body.toString(), UTF_8))
        .build();
  }

  /**
   * Enforces the timeout itself, since a request's own timeout stops once the headers have arrived.
   */
  private Reply send(HttpRequest request, int numbers) throws IOException, InterruptedException {
    long limit = ORDINARY_BYTES + BYTES_PER_NUMBER * numbers;
    CompletableFuture<HttpResponse<String>> pending =
        client.sendAsync(request, head -> textUpTo(limit));
    try {
      HttpResponse<String> response = pending.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
      return new Reply(response.statusCode(), response.body());
    } catch (TimeoutException late) {
      throw new HttpTimeoutException(request.uri() + " gave no answer in time");
    } catch (ExecutionException failed) {
      Throwable cause = Objects.requireNonNullElse(failed.getCause(), failed);
      boolean absent =
          cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException;
      throw new IOException(
          absent
              ? "nothing answers at " + base
              : "the request to %s failed: %s".formatted(request.uri(), cause.getMessage()),
          cause);
    } finally {
      pending.cancel(true);
    }
  }

  /** Reads a response as text, and stops at a length that no proper answer reaches. */
  private static BodySubscriber<String> textUpTo(long limit) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    return BodySubscribers.mapping(
        BodySubscribers.ofByteArrayConsumer(
            chunk -> {
              chunk.ifPresent(bytes::writeBytes);
              if (bytes.size() > limit) {
                throw new IllegalStateException("the answer is longer than " + limit + " bytes");
              }
            }),
        ended -> bytes.toString(UTF_8));
  }

  private static String host(String url) {
    String expected = "must be an address such as http://localhost:4242";
    try {
      URI uri = new URI(url);
      if (uri.getRawUserInfo() != null) {
        throw UmBridgeModel.URL.invalid(
            "must hold no user or password, since models keep their study");
      }
      boolean http =
          "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
      if (!http
          || uri.getHost() == null
          || uri.getPort() > 65535
          || uri.getRawQuery() != null
          || uri.getRawFragment() != null) {
        throw UmBridgeModel.URL.invalid(expected);
      }
      return uri.getHost();
    } catch (URISyntaxException e) {
      throw UmBridgeModel.URL.invalid(expected);
    }
  }

  private static boolean isLoopback(String host) {
    try {
      return Stream.of(InetAddress.getAllByName(host))
          .allMatch(address -> address.isLoopbackAddress() || address.isAnyLocalAddress());
    } catch (UnknownHostException perhapsBehindAProxy) {
      return false;
    }
  }
}
