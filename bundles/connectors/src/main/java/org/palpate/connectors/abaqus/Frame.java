package org.palpate.connectors.abaqus;

import java.util.Map;

/** The displacements that a job wrote at one increment, by the numbers that its file uses. */
record Frame(int step, Map<Integer, Point> displacements) {}
