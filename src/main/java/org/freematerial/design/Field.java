package org.freematerial.design;

/**
 * A named array over the mesh, such as a mode shape.
 *
 * @param onNodes whether it has values for each node; otherwise for each cell of the {@link Design}
 */
public record Field(String name, boolean onNodes, int components, double[] values) {
    /** With a load case's name after it, the stress on the upper face of each layer of a shell. */
    public static final String TOP_STRESS = "topStress_";

    public static final String BOTTOM_STRESS = "bottomStress_";

    /** With a number after it, a part of a vibration limit's multiplier. */
    public static final String DUAL_MODE = "dualMode";
}
