/** The page and the HTTP API, served by Camel. All that they know of the server is its desk. */
@NullMarked
package org.palpate.web;

import org.jspecify.annotations.NullMarked;
