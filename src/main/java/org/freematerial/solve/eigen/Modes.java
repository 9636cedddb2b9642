package org.freematerial.solve.eigen;

import java.util.List;

/**
 * The modes that a search found. Converged or not, the k-th value is at least the true k-th one. That none was missed is
 * very likely, but only a Cholesky factor of A - lambda B proves it.
 *
 * @param values ascending
 * @param shapes orthonormal in A, so x' A x = 1 and x' B x = 1 / lambda
 * @param solves applications of the inverse
 */
public record Modes(double[] values, List<double[]> shapes, boolean converged, int solves) {}
