package org.freematerial.deck.gmsh;

import java.util.Map;
import org.freematerial.deck.draft.Shape;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.ElementType;

/** Gmsh's types of element, by their numbers. */
final class GmshShapes {
    private static final Map<Integer, Shape> SHAPES = Map.ofEntries(
            Map.entry(15, Shape.other("point", 0, 1)),
            Map.entry(1, Shape.other("line", 1, 2)),
            Map.entry(8, Shape.other("line", 1, 3)),
            Map.entry(2, Shape.of("triangle", ElementType.TRI3)),
            Map.entry(9, Shape.of("triangle", ElementType.TRI6)),
            Map.entry(3, Shape.of("quadrangle", ElementType.QUAD4)),
            Map.entry(16, Shape.of("quadrangle", ElementType.QUAD8)),
            Map.entry(10, Shape.of("quadrangle", ElementType.QUAD9)),
            Map.entry(4, Shape.of("tetrahedron", ElementType.TET4)),
            Map.entry(11, Shape.reordered("tetrahedron", ElementType.TET10, 9, 8)),
            Map.entry(7, Shape.pyramid("pyramid")),
            Map.entry(6, Shape.of("prism", ElementType.WEDGE6)),
            Map.entry(18, Shape.reordered("prism", ElementType.WEDGE15, 9, 7, 12, 14, 13, 8, 10, 11)),
            Map.entry(5, Shape.of("hexahedron", ElementType.HEX8)),
            Map.entry(17, Shape.reordered("hexahedron", ElementType.HEX20, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15)),
            Map.entry(12, Shape.reordered("hexahedron", ElementType.HEX27, new int[] {
                11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26
            })));

    private GmshShapes() {}

    static Shape of(int number, Origin origin) {
        Shape shape = SHAPES.get(number);
        if (shape != null) {
            return shape;
        }
        throw switch (number) {
            case 13 ->
                new InputException(
                        origin, "prisms of 18 nodes are not supported", "Mesh with Mesh.SecondOrderIncomplete = 1");
            case 14, 19 ->
                new InputException(
                        origin, "quadratic pyramids are not supported", "Mesh at order 1, or without pyramids");
            default ->
                new InputException(
                        origin, "Gmsh's element type " + number + " is not supported", "Mesh at order 1 or 2");
        };
    }
}
