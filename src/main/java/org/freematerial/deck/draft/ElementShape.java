package org.freematerial.deck.draft;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.mesh.ElementType;
import org.jspecify.annotations.Nullable;

/**
 * One of a format's types of element.
 *
 * @param name as the format calls it
 * @param nodes how many the file lists, corners first
 * @param type what it becomes in a mesh; null for points, lines, and types that are not supported
 * @param order for each node of the type, its place in the file's list
 */
public record ElementShape(
        String name, int dimension, int nodes, @Nullable ElementType type, int[] order) {
    /** A type whose nodes the file lists in VTK's order. */
    public static ElementShape of(String name, ElementType type) {
        return reordered(name, type, IntStream.range(0, type.nodes()).toArray());
    }

    /** A type whose corners are in VTK's order, with the places of its last nodes. */
    public static ElementShape reordered(String name, ElementType type, int... last) {
        int first = type.nodes() - last.length;
        int[] order =
                IntStream.concat(IntStream.range(0, first), Arrays.stream(last)).toArray();
        return new ElementShape(name, type.dimension(), type.nodes(), type, order);
    }

    /** A hexahedron whose top is one point. Its triangular faces are linear, so it conforms to tetrahedra. */
    public static ElementShape pyramid(String name) {
        return new ElementShape(name, 3, 5, ElementType.HEX8, new int[] {0, 1, 2, 3, 4, 4, 4, 4});
    }

    /** A type that is no part of a mesh. */
    public static ElementShape other(String name, int dimension, int nodes) {
        return new ElementShape(name, dimension, nodes, null, new int[0]);
    }

    public boolean isPyramid() {
        return nodes < order.length;
    }

    int corners() {
        return type == null ? Math.min(nodes, dimension + 1) : type.corners();
    }
}
