package org.freematerial.response;

/**
 * How a design responds to one load case.
 *
 * @param weight as given; under the worst case, its multiplier
 * @param maxStress the largest, over the cells, of the root mean square of the stress tensor's norm
 * @param displacement in global axes: 2, 3 or 6 components for each node of the mesh
 * @param dual the field that proves the lower bound, laid out like the displacement and followed by the rotations of
 *     reference nodes; empty after an analysis
 * @param stress the mean over each cell, in Mandel notation: 3 or 6 entries a cell
 * @param imbalance the resultant of loads and reactions, over the sum of the loads' magnitudes
 */
public record CaseResponse(
        String name,
        double weight,
        double compliance,
        double maxStress,
        double[] displacement,
        double[] dual,
        double[] stress,
        double imbalance) {}
