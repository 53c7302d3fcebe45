/**
 * Runs other programs for the connectors, and leaves nothing behind.
 *
 * <p>One solve usually reads:
 *
 * <pre>{@code
 * try (Scratch scratch = Scratch.create()) {
 *   Files.writeString(scratch.resolve("job.inp"), deck);
 *   Outcome outcome = new Launch(command, scratch.folder()).run(ProcessSettings.timeout(settings));
 *   if (!outcome.succeeded()) {
 *     throw scratch.failure("the solver " + outcome.describe(), outcome.log());
 *   }
 *   return read(scratch.resolve("job.dat"));
 * }
 * }</pre>
 *
 * <p>On Linux each program gets a session of its own, so that its orphans can be found and Ctrl-C
 * reaches Palpate alone. Wherever there is a POSIX shell, a watchdog process ends the programs and
 * removes the scratch folders when the JVM ends, even if it is killed. Once the JVM is shutting
 * down, the methods here throw {@link InterruptedException}, so that a solver that Palpate itself
 * ended never counts as a failed draw.
 */
@NullMarked
package org.palpate.connectors.process;

import org.jspecify.annotations.NullMarked;
