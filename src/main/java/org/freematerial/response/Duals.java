package org.freematerial.response;

import java.util.List;

/**
 * The multipliers that the driver holds. With those of the stress constraints y, the Lagrangian is
 *
 * <pre>
 * price volume + sum weight compliance + sum y g - sum x'(A - factor B)x
 * </pre>
 *
 * @param adjoints for each load case, the nodal z that solves A z = the derivative of the last two sums by u; or none
 * @param modes the x
 */
public record Duals(Deformation deformation, double price, double[] weights, double[][] adjoints, List<Mode> modes) {
    /**
     * A part x x' of the multiplier of a matrix inequality.
     *
     * @param shape nodal
     * @param loadCase that of buckling, where B is minus the geometric stiffness; -1 for vibration, where B is the mass
     *     of a unit density
     */
    public record Mode(double[] shape, int loadCase, double factor) {}

    public Duals withAdjoints(double[][] solved) {
        return new Duals(deformation, price, weights, solved, modes);
    }
}
