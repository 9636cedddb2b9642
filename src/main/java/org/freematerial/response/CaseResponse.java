package org.freematerial.response;

/**
 * How a design responds to one load case.
 *
 * @param weight as given; under the worst case, its multiplier
 * @param maxStress the largest, over the cells, of the root mean square of the stress tensor's norm
 * @param displacement in global axes: 2, 3 or 6 components for each node of the mesh, followed in a plane or a solid by the
 *     rotations of the nodes that have any. Results of release 1 lack those
 * @param dual the field that proves the lower bound, laid out like the displacement; empty after an analysis
 * @param stress the mean over each cell, in Mandel notation: 3 or 6 entries a cell
 * @param imbalance the resultant of loads and reactions, over the sum of the loads' magnitudes
 * @param maxDisplacement the largest length of a node's translation
 * @param reaction the three forces with which the supports, and springs to the ground, hold the structure
 * @param memberStress the largest stress in each of the model's members
 */
public record CaseResponse(
        String name,
        double weight,
        double compliance,
        double maxStress,
        double[] displacement,
        double[] dual,
        double[] stress,
        double imbalance,
        double maxDisplacement,
        double[] reaction,
        double[] memberStress) {
    /** One of which the largest displacement and the reaction are not known. */
    public CaseResponse(
            String name,
            double weight,
            double compliance,
            double maxStress,
            double[] displacement,
            double[] dual,
            double[] stress,
            double imbalance) {
        this(
                name,
                weight,
                compliance,
                maxStress,
                displacement,
                dual,
                stress,
                imbalance,
                Double.NaN,
                new double[0],
                new double[0]);
    }
}
