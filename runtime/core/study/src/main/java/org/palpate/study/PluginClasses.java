package org.palpate.study;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Remembers which jar each plugin's class came from, so that an error can name the jar and the
 * line. It keeps only names, and keeps them for the whole process: an error is often reported after
 * its plugin has been unloaded.
 */
public final class PluginClasses {
  private static final Map<String, String> JARS = new ConcurrentHashMap<>();

  private PluginClasses() {}

  /** Notes that the class of this binary name is part of a jar. */
  public static void register(String className, String jar) {
    JARS.put(className, jar);
  }

  /** Says where in a plugin an exception arose, and what it is. Empty if no plugin was running. */
  public static Optional<String> describe(Throwable thrown) {
    Optional<String> innermost = Optional.empty();
    for (Throwable e = thrown; e != null; e = e.getCause()) {
      for (StackTraceElement frame : e.getStackTrace()) {
        String jar = JARS.get(frame.getClassName());
        if (jar != null) {
          innermost = Optional.of("the plugin " + jar + " failed at " + place(frame) + ": " + e);
          break;
        }
      }
    }
    return innermost;
  }

  private static String place(StackTraceElement frame) {
    // A jar may have been compiled without its file names and line numbers.
    return frame.getFileName() == null || frame.getLineNumber() < 0
        ? frame.getClassName() + "." + frame.getMethodName()
        : frame.getFileName() + ":" + frame.getLineNumber();
  }
}
