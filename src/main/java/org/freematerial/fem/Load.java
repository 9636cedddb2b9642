package org.freematerial.fem;

import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.Region;

/**
 * An action on a region. Every vector has three global components, even in a plane.
 *
 * <p>Surface loads act on a region's facets when it lists any; the area of a two-dimensional element's facet is its
 * length times the thickness. Otherwise they act on the part of the surface that is in the region. The surface of a
 * solid or a plane is its boundary, and that of a shell is its elements.
 *
 * @param members positions among the model's members, on which a pressure, traction, line load, body load or
 *     temperature acts too. The last two act on every member when the region is {@link Region#ALL}, and on those whose
 *     middle lies in a box
 */
public record Load(Origin origin, Region where, Action action, int[] members) {
    public Load(Origin origin, Region where, Action action) {
        this(origin, where, action, new int[0]);
    }

    /** One that acts on members alone. */
    public static Load onMembers(Origin origin, Action action, int... members) {
        return new Load(origin, Region.ofElements(), action, members);
    }

    /** What acts. */
    public sealed interface Action {}

    /** This force and this moment on each node of the region. */
    public record Nodal(double[] force, double[] moment) implements Action {}

    /** A total, spread uniformly over the surface in the region; failing that, over its lines, or else its points. */
    public record Total(double[] force, double[] moment) implements Action {}

    /** Pushes against the outward normal of a facet, or against the right-hand normal of a shell element. */
    public record Pressure(double value) implements Action {}

    /**
     * A pressure that varies linearly between the corners of one facet or shell element: PLOAD4.
     *
     * @param nodes the corners, in any order
     * @param values one for each of them
     * @param direction the unit vector along which a positive value acts; empty for the sense of {@link Pressure}
     */
    public record CornerPressure(int[] nodes, double[] values, double[] direction) implements Action {}

    /** A force on each unit of surface area. */
    public record Traction(double[] force) implements Action {}

    /** A force on each unit of volume of the region's elements, whatever their material. */
    public record BodyForce(double[] force) implements Action {}

    /**
     * An acceleration of the sections' mass in the region's elements. It also acts on every point mass when the region
     * is {@link Region#ALL}, and on those at the nodes that a region lists.
     */
    public record Gravity(double[] acceleration) implements Action {}

    /** A steady rotation, about an axis of any length through a point, of the same masses as {@link Gravity} moves. */
    public record Centrifugal(double[] point, double[] axis, double squaredSpeed) implements Action {}

    /**
     * A force and a moment on each unit of length of beams or rods, linear between two places. Where these coincide, the
     * first values are the totals at that point.
     *
     * @param from a share of the length, from the first end
     * @param first three forces and three moments, at {@code from}
     * @param local whether the components are in a beam's own axes
     */
    public record Line(double from, double to, double[] first, double[] second, boolean local) implements Action {}

    /**
     * A rise of temperature in the region's elements. The temperatures of a case add up.
     *
     * @param gradient empty; or the rise for a unit of length along a shell's normal, from the middle of its section; or
     *     those along a beam's y and z, from its centroid
     */
    public record Temperature(double rise, double[] gradient) implements Action {
        public Temperature(double rise) {
            this(rise, new double[0]);
        }
    }

    /** A rise of temperature in the region's elements that is given at nodes, and is zero at the other nodes. */
    public record NodalTemperature(int[] nodes, double[] rises) implements Action {}
}
