/** Posteriors that come from the study's forward model and likelihood, and not from a network. */
@NullMarked
package org.palpate.study.exact;

import org.jspecify.annotations.NullMarked;
