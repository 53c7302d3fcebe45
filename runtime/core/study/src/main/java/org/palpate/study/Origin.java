package org.palpate.study;

/** The jar that a service came from, as a run records it. */
public record Origin(String bundle, String version, String sha256) {}
