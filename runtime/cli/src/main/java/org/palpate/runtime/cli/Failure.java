package org.palpate.runtime.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import org.palpate.api.InputException;
import org.palpate.api.SolveException;
import org.palpate.study.Causes;
import org.palpate.study.StageException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns whatever went wrong into one message and an exit status. */
final class Failure {
  static final int WRONG_INPUT = 2;
  private static final int OTHER = 1;
  private static final Logger LOG = LoggerFactory.getLogger(Failure.class);

  private Failure() {}

  static int report(Throwable thrown, Terminal terminal) {
    boolean interrupted = Thread.interrupted();
    LOG.info("the command failed", thrown);
    // Camel and thread pools wrap what a stage threw.
    for (Throwable e = thrown; e != null; e = e.getCause()) {
      if (interrupted
          || e instanceof InterruptedException
          || e instanceof ClosedByInterruptException) {
        terminal.error("stopped; the same command carries on from here");
        return OTHER;
      } else if (e instanceof InputException || e instanceof InvalidPathException) {
        terminal.error(String.valueOf(e.getMessage()));
        return WRONG_INPUT;
      } else if (e instanceof StageException || e instanceof SolveException) {
        terminal.error(String.valueOf(e.getMessage()));
        return OTHER;
      } else if (e instanceof FileAlreadyExistsException file) {
        terminal.error(file.getFile() + ": this is a file, where a folder is needed");
        return WRONG_INPUT;
      } else if (e instanceof IOException || e instanceof UncheckedIOException) {
        terminal.error(
            Causes.describe(e) + ". Finished work is kept; the same command carries on from it");
        return OTHER;
      } else if (e instanceof OutOfMemoryError) {
        terminal.error(
            "out of memory; allow more with PALPATE_JAVA_OPTIONS=-Xmx16g, or use a smaller grid");
        return OTHER;
      }
    }
    terminal.error(Causes.fault(thrown) + keepTrace(thrown));
    return OTHER;
  }

  private static String keepTrace(Throwable thrown) {
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    try {
      return "\nThe details are in "
          + Files.writeString(Files.createTempFile("palpate-fault-", ".log"), trace.toString());
    } catch (IOException e) {
      return "";
    }
  }
}
