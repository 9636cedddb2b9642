package org.freematerial.store.problem;

import java.util.Arrays;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;

/**
 * Reads points and directions as three components.
 *
 * @param plane whether they lie in the xy plane, so that two components will do
 */
record Directions(boolean plane) {
    double[] point(Block block, Key<double[]> key) {
        double[] given = block.get(key);
        if (!plane && given.length < 3) {
            throw block.error(key, "has two components, but this model has three dimensions", "Give three");
        }
        return Arrays.copyOf(given, 3);
    }

    /** Of length 1. */
    double[] direction(Block block, Key<double[]> key) {
        double[] given = point(block, key);
        if (plane && given[2] != 0) {
            throw block.error(key, "has a z component, but this model is plane", "Give a direction in x and y");
        }
        double length = Math.hypot(Math.hypot(given[0], given[1]), given[2]);
        if (length == 0) {
            throw block.error(key, "is zero, and so no direction", "Give one such as [1, 0, 0]");
        }
        return Arrays.stream(given).map(component -> component / length).toArray();
    }
}
