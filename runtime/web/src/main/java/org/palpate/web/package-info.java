/**
 * The page and the HTTP API, served by Camel. They reach the server only through {@link
 * org.palpate.web.Backend}, so their tests need no server.
 */
@NullMarked
package org.palpate.web;

import org.jspecify.annotations.NullMarked;
