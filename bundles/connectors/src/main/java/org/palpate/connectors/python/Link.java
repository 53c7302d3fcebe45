package org.palpate.connectors.python;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Base64;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Carries messages to and from one interpreter. It takes a Unix socket where the interpreter can
 * reach it, since {@code conda run} passes no standard input on; and the standard streams where it
 * cannot, as in a container.
 */
final class Link implements AutoCloseable {
  private final String mark = "@" + UUID.randomUUID().toString().substring(0, 8);
  private final Path address;
  private final @Nullable ServerSocketChannel listener;
  private final ByteArrayOutputStream partialReply = new ByteArrayOutputStream();
  private final BlockingQueue<byte[]> printedReplies = new LinkedBlockingQueue<>();
  private final Semaphore logEnds = new Semaphore(0);
  private volatile @Nullable SocketChannel socket;

  Link(Path address) {
    this.address = address;
    this.listener = listen(address);
  }

  /** The socket that the interpreter tries. */
  Path address() {
    return address;
  }

  /** What starts each printed line that belongs to the protocol. */
  String mark() {
    return mark;
  }

  /** Takes the protocol's lines, and the empty ones around them, out of what is printed. */
  boolean claims(String line) {
    int at = line.indexOf(mark) + mark.length();
    if (at < mark.length() || at == line.length()) {
      return line.isEmpty();
    }
    switch (line.charAt(at)) {
      case '>' -> closeQuietly(listener);
      case '+' -> partialReply.writeBytes(Base64.getDecoder().decode(line.substring(at + 1)));
      case '.' -> {
        printedReplies.add(partialReply.toByteArray());
        partialReply.reset();
      }
      case '!' -> logEnds.release();
      default -> {
        // A wrapper that echoes the command line shows the mark too.
        return false;
      }
    }
    return true;
  }

  /**
   * Sends a request and waits for the reply. The first call waits for the interpreter to choose.
   */
  Message exchange(Message request, OutputStream standardInput)
      throws IOException, InterruptedException {
    SocketChannel connected = socket == null ? accept() : socket;
    logEnds.drainPermits();
    if (connected == null) {
      standardInput.write(request.encode());
      standardInput.flush();
      return Message.decode(printedReplies.take());
    }
    Channels.newOutputStream(connected).write(request.encode());
    DataInputStream input = new DataInputStream(Channels.newInputStream(connected));
    byte[] reply = new byte[input.readInt()];
    input.readFully(reply);
    return Message.decode(reply);
  }

  /**
   * Waits until all that a failed call printed has been read; a wrapper may hold it back for good.
   */
  boolean awaitLog() throws InterruptedException {
    return logEnds.tryAcquire(1, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    closeQuietly(listener);
    closeQuietly(socket);
  }

  private @Nullable SocketChannel accept() throws IOException {
    if (listener != null && listener.isOpen()) {
      try (listener) {
        socket = listener.accept();
      } catch (ClosedChannelException choseTheStreams) {
        return null;
      }
    }
    return socket;
  }

  private static @Nullable ServerSocketChannel listen(Path address) {
    ServerSocketChannel channel = null;
    try {
      channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
      return channel.bind(UnixDomainSocketAddress.of(address));
    } catch (IOException | UnsupportedOperationException noSocket) {
      // The path is too long for a socket, say. The standard streams remain.
      closeQuietly(channel);
      return null;
    }
  }

  static void closeQuietly(@Nullable Closeable channel) {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException alreadyBroken) {
      // The other end has closed already.
    }
  }
}
