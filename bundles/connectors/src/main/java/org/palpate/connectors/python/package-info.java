/**
 * A user's Python function as a forward model or a prior.
 *
 * <p>A {@code Pool} hands out long-lived {@code Interpreter}s, each of which exchanges {@code
 * Message}s with its process over a {@code Link}. The other end is the Python package in {@code
 * src/main/python}, which Palpate sends to each interpreter so that nothing needs installing; its
 * {@code _link.py} describes the protocol.
 */
@NullMarked
package org.palpate.connectors.python;

import org.jspecify.annotations.NullMarked;
