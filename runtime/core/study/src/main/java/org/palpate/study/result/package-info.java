/** Writes the folder that answers a scan: samples, maps, pictures, the report and the summary. */
@NullMarked
package org.palpate.study.result;

import org.jspecify.annotations.NullMarked;
