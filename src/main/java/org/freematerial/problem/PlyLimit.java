package org.freematerial.problem;

/**
 * Limits against the failure of a ply, in its own axes, in every design element and load case.
 *
 * @param strain the largest size of the strain along and across the fibres; 0 for no limit
 * @param shearStrain the largest size of the engineering shear strain; 0 for no limit
 * @param strengths for Tsai and Wu's criterion, all positive: in tension along and across the fibres, in compression
 *     along and across them, and in shear; empty for no limit
 * @param atPoints whether that criterion holds at each Gauss point, and not for the element
 */
public record PlyLimit(double strain, double shearStrain, double[] strengths, boolean atPoints) {}
