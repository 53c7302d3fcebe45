/**
 * The general priors, one component each.
 *
 * <p>A prior's quantities are measured from a field, never taken from a draw's parameters: the
 * fields that they describe are posterior samples, which have none.
 */
@NullMarked
package org.palpate.priors;

import org.jspecify.annotations.NullMarked;
