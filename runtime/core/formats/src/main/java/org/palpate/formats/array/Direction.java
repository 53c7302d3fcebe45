package org.palpate.formats.array;

/** The way that a file's y axis runs. */
public enum Direction {
  UP,
  DOWN
}
