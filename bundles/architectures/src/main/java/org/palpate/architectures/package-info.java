/**
 * The built-in score architectures. Inside a network, tensors are example, row, column, channel.
 */
@NullMarked
package org.palpate.architectures;

import org.jspecify.annotations.NullMarked;
