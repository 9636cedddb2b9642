package org.freematerial.problem;

import java.util.List;
import java.util.Optional;

/**
 * The rules that a design's shape obeys. Points and directions have three components, and directions have length 1.
 *
 * @param minMember the least thickness of a member, as a length; 0 where none is given
 * @param extrusion a direction along which the design does not change; empty for none
 */
public record Manufacturing(
        double minMember, List<Mirror> symmetry, double[] extrusion, Optional<Draw> draw, Optional<Overhang> overhang) {
    public static final Manufacturing NONE =
            new Manufacturing(0, List.of(), new double[0], Optional.empty(), Optional.empty());

    /** A plane of symmetry. */
    public record Mirror(double[] normal, double[] through) {}

    /**
     * How a mould opens.
     *
     * @param sides with 1, no solid follows void along the direction; with 2, each line along it has one run of solid
     */
    public record Draw(double[] direction, int sides) {}

    /**
     * How a part is printed.
     *
     * @param direction in which the layers are added
     * @param angle the least slope of a downward face against the build plate, in degrees
     */
    public record Overhang(double[] direction, double angle) {}
}
