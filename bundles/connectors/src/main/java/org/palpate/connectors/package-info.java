/**
 * Forward models and priors that run outside the JVM, one package for each way to reach them. This
 * package holds what they share about results; {@link org.palpate.connectors.process} runs their
 * programs.
 */
@NullMarked
package org.palpate.connectors;

import org.jspecify.annotations.NullMarked;
