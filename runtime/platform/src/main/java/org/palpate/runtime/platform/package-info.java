/** Embedded Apache Felix, the only source of priors, forward models, noise models and networks. */
@NullMarked
package org.palpate.runtime.platform;

import org.jspecify.annotations.NullMarked;
