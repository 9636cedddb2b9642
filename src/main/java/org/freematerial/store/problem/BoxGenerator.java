package org.freematerial.store.problem;

import java.util.List;
import org.freematerial.mesh.BoxMesh;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/** The key mesh.box. */
final class BoxGenerator implements Generator {
    private static final Group KEYS = new Group();
    private static final Key<double[]> SIZE = KEYS.key(
            "size", Types.numbers(Types.POSITIVE, 2, 3, "a list of two or three lengths"), "The origin is a corner");
    private static final Key<List<Integer>> CELLS = KEYS.key(
            "cells",
            Types.list(Types.integer(1, Integer.MAX_VALUE), 2, 3, "a list of two or three whole numbers"),
            "The elements along each axis");

    @Override
    public Group keys() {
        return KEYS;
    }

    @Override
    public String help() {
        return "A rectangle of bilinear elements, or a block of trilinear ones";
    }

    @Override
    public Size size(Block box) {
        List<Integer> cells = box.get(CELLS);
        int axes = box.get(SIZE).length;
        if (cells.size() != axes) {
            throw box.error(
                    CELLS,
                    "has " + cells.size() + " numbers, but size has " + axes,
                    "Give both two numbers, or both three");
        }
        // A product of doubles saturates when it is cast, where one of longs would overflow.
        double nodes = cells.stream().mapToDouble(count -> count + 1.0).reduce(1, (a, b) -> a * b);
        double elements = cells.stream().mapToDouble(count -> count).reduce(1, (a, b) -> a * b);
        return new Size((long) nodes, (long) elements, axes == 2 ? ElementType.QUAD4 : ElementType.HEX8, false, true);
    }

    @Override
    public Mesh build(Block box) {
        int[] cells = box.get(CELLS).stream().mapToInt(count -> count).toArray();
        return BoxMesh.of(box.origin(CELLS), box.get(SIZE), cells);
    }
}
