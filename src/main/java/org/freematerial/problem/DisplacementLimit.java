package org.freematerial.problem;

/**
 * A limit on the motion of each of some nodes.
 *
 * @param nodes of the mesh, ascending
 * @param direction three components of length 1, along which the size of the motion is limited; empty where its length is
 * @param loadCases in which it holds, by position and ascending
 */
public record DisplacementLimit(int[] nodes, double limit, double[] direction, int[] loadCases) {}
