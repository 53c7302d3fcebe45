/** From a scan to the folder that answers it. */
@NullMarked
package org.palpate.study.posterior;

import org.jspecify.annotations.NullMarked;
