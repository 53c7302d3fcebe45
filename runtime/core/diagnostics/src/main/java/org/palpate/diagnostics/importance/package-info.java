/** The posterior by importance sampling, which needs a likelihood and no network. */
@NullMarked
package org.palpate.diagnostics.importance;

import org.jspecify.annotations.NullMarked;
