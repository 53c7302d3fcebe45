/** The measurements behind docs/benchmarks.md. They run the example studies as a user would. */
@NullMarked
package org.palpate.runtime.bench;

import org.jspecify.annotations.NullMarked;
