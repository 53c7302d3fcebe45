/**
 * {@code palpate serve}. Camel timers look at the home's folders, and what they find becomes jobs.
 * A scan's job is a folder on disk, and one rename ends it, so each scan gets exactly one result
 * however often a message is delivered.
 */
@NullMarked
package org.palpate.server;

import org.jspecify.annotations.NullMarked;
