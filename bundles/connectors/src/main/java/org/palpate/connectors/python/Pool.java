package org.palpate.connectors.python;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Settings;
import org.palpate.connectors.process.ProcessSettings;

/** Long-lived interpreters of one script, started as calls need them and replaced when lost. */
final class Pool implements AutoCloseable {
  private final Script script;
  private final Duration timeout;
  private final Semaphore places;
  private final Deque<Interpreter> idle = new ArrayDeque<>();
  private final Set<Interpreter> busy = new HashSet<>();
  private boolean closed;

  Pool(Script script, Settings settings) {
    this.script = script;
    this.timeout = ProcessSettings.timeout(settings);
    this.places = new Semaphore(ProcessSettings.jobs(settings));
  }

  /** Calls the function. A {@link SolveException} says why this one call failed. */
  Message call(Message request) throws IOException, InterruptedException {
    places.acquire();
    try {
      Interpreter interpreter = borrow();
      try {
        return interpreter.ask(request, timeout);
      } finally {
        giveBack(interpreter);
      }
    } finally {
      places.release();
    }
  }

  @Override
  public void close() {
    List<Interpreter> resting;
    List<Interpreter> working;
    synchronized (this) {
      closed = true;
      resting = List.copyOf(idle);
      working = List.copyOf(busy);
      idle.clear();
    }
    resting.forEach(Interpreter::disconnect);
    working.forEach(Interpreter::close);
    resting.forEach(Interpreter::closeGently);
  }

  private Interpreter borrow() throws IOException, InterruptedException {
    Interpreter interpreter = takeIdle();
    if (interpreter == null) {
      interpreter = script.start();
    }
    synchronized (this) {
      if (!closed) {
        busy.add(interpreter);
        return interpreter;
      }
    }
    interpreter.close();
    throw new InterruptedException("the solver was closed");
  }

  private synchronized @Nullable Interpreter takeIdle() throws InterruptedException {
    if (closed) {
      throw new InterruptedException("the solver was closed");
    }
    while (!idle.isEmpty() && !idle.getFirst().isAlive()) {
      idle.pop().close();
    }
    return idle.poll();
  }

  private synchronized void giveBack(Interpreter interpreter) {
    busy.remove(interpreter);
    if (!closed) {
      idle.push(interpreter);
    }
  }
}
