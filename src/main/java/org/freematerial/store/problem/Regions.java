package org.freematerial.store.problem;

import java.util.BitSet;
import java.util.List;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.store.yaml.Block;

/** Reads regions. */
final class Regions {
    private Regions() {}

    static Region of(Block where, Mesh mesh) {
        if (where.has(Keys.Region.BOX) == where.has(Keys.Region.SET)) {
            throw where.error("needs either a box or a set", "Write {box: [LOW, HIGH]} or {set: NAME}");
        }
        if (where.has(Keys.Region.SET)) {
            return new Region.Named(where.get(Keys.Region.SET));
        }
        List<double[]> corners = where.get(Keys.Region.BOX);
        double[] low = corners.get(0);
        double[] high = corners.get(1);
        if (low.length != high.length || low.length < mesh.dimension()) {
            throw where.error(
                    Keys.Region.BOX,
                    "has corners of " + low.length + " and " + high.length + " numbers",
                    "Give " + (mesh.dimension() == 3 ? "three" : "two, or three,") + " for each corner");
        }
        for (int axis = 0; axis < low.length; axis++) {
            if (low[axis] > high[axis]) {
                throw where.error(
                        Keys.Region.BOX,
                        "selects nothing: its first corner lies beyond its second in " + "xyz".charAt(axis),
                        "Give the low corner first");
            }
        }
        return new Region.Box(low, high);
    }

    /** The elements of a region, which has at least one. */
    static BitSet elements(Block where, Mesh mesh) {
        BitSet selected = new BitSet();
        for (int element : of(where, mesh).elements(mesh, where.place())) {
            selected.set(element);
        }
        return selected;
    }
}
