package org.palpate.study;

import org.palpate.api.Extension;

/** A service, and where it came from. */
public record Installed<T extends Extension>(T service, Origin origin) {}
