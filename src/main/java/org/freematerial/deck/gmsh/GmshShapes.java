package org.freematerial.deck.gmsh;

import java.util.Map;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.ElementType;

/** Gmsh's types of element, by their numbers. */
final class GmshShapes {
    private static final Map<Integer, ElementShape> SHAPES = Map.ofEntries(
            Map.entry(15, ElementShape.other("point", 0, 1)),
            Map.entry(1, ElementShape.other("line", 1, 2)),
            Map.entry(8, ElementShape.other("line", 1, 3)),
            Map.entry(2, ElementShape.of("triangle", ElementType.TRI3)),
            Map.entry(9, ElementShape.of("triangle", ElementType.TRI6)),
            Map.entry(3, ElementShape.of("quadrangle", ElementType.QUAD4)),
            Map.entry(16, ElementShape.of("quadrangle", ElementType.QUAD8)),
            Map.entry(10, ElementShape.of("quadrangle", ElementType.QUAD9)),
            Map.entry(4, ElementShape.of("tetrahedron", ElementType.TET4)),
            Map.entry(11, ElementShape.reordered("tetrahedron", ElementType.TET10, 9, 8)),
            Map.entry(7, ElementShape.pyramid("pyramid")),
            Map.entry(6, ElementShape.of("prism", ElementType.WEDGE6)),
            Map.entry(18, ElementShape.reordered("prism", ElementType.WEDGE15, 9, 7, 12, 14, 13, 8, 10, 11)),
            Map.entry(5, ElementShape.of("hexahedron", ElementType.HEX8)),
            Map.entry(
                    17,
                    ElementShape.reordered("hexahedron", ElementType.HEX20, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15)),
            Map.entry(12, ElementShape.reordered("hexahedron", ElementType.HEX27, new int[] {
                11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26
            })));

    private GmshShapes() {}

    static ElementShape of(int number, Origin origin) {
        ElementShape shape = SHAPES.get(number);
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
