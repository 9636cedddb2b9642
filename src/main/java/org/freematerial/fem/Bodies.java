package org.freematerial.fem;

import java.util.Arrays;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Adjacency;
import org.freematerial.mesh.Mesh;

/** A split of the elements into groups that are each taken as rigid. */
final class Bodies {
    private final int[] bodyOf;
    private final int[] firstElement;
    /** For each node, one element that has it. */
    private final int[] elementAt;
    /** For each body, the low and the high corner of the box around it. */
    private final double[] boxes;

    private Bodies(Mesh mesh, boolean byFacets) {
        elementAt = new int[mesh.usedNodes()];
        for (int e = 0; e < mesh.elements(); e++) {
            for (int k = mesh.elementStart()[e]; k < mesh.elementStart()[e + 1]; k++) {
                elementAt[mesh.connectivity()[k]] = e;
            }
        }
        bodyOf = new int[mesh.elements()];
        Arrays.setAll(bodyOf, e -> e);
        if (byFacets) {
            joinByFacets(mesh);
        } else {
            joinByNodes(mesh);
        }
        firstElement = number();
        boxes = new double[6 * count()];
        Arrays.setAll(boxes, k -> k % 6 < 3 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        for (int e = 0; e < mesh.elements(); e++) {
            for (int k = mesh.elementStart()[e]; k < mesh.elementStart()[e + 1]; k++) {
                enclose(bodyOf[e], mesh.coordinates(), 3 * mesh.connectivity()[k]);
            }
        }
    }

    /** Elements that share facets: such a group cannot move but rigidly without strain. */
    static Bodies rigid(Mesh mesh) {
        return new Bodies(mesh, true);
    }

    /** Elements that share nodes. */
    static Bodies connected(Mesh mesh) {
        return new Bodies(mesh, false);
    }

    private void joinByFacets(Mesh mesh) {
        // A grid without holes is one body, and this spares matching its facets.
        if (mesh.grid()
                .filter(grid -> Arrays.stream(grid.cells()).reduce(1, (a, b) -> a * b) == mesh.elements())
                .isPresent()) {
            Arrays.fill(bodyOf, 0);
            return;
        }
        Adjacency adjacency = mesh.adjacency();
        for (int e = 0; e < mesh.elements(); e++) {
            for (int side = 0; side < mesh.type(e).facets(); side++) {
                int twin = adjacency.next(Mesh.facet(e, side));
                if (twin >= 0) {
                    join(e, Mesh.facetElement(twin));
                }
            }
        }
    }

    private void joinByNodes(Mesh mesh) {
        for (int e = 0; e < mesh.elements(); e++) {
            for (int a = 0; a < mesh.type(e).nodes(); a++) {
                join(e, elementAt[mesh.node(e, a)]);
            }
        }
    }

    /** Until {@link #number}, {@code bodyOf} is a forest in which an element's parent is never above it. */
    private void join(int first, int second) {
        int a = root(first);
        int b = root(second);
        bodyOf[Math.max(a, b)] = Math.min(a, b);
    }

    private int root(int element) {
        int e = element;
        while (bodyOf[e] != e) {
            bodyOf[e] = bodyOf[bodyOf[e]];
            e = bodyOf[e];
        }
        return e;
    }

    private int[] number() {
        int[] roots = new int[bodyOf.length];
        int count = 0;
        for (int e = 0; e < bodyOf.length; e++) {
            if (bodyOf[e] == e) {
                roots[count] = e;
                bodyOf[e] = count++;
            } else {
                bodyOf[e] = bodyOf[bodyOf[e]];
            }
        }
        return Arrays.copyOf(roots, count);
    }

    private void enclose(int body, double[] coordinates, int at) {
        for (int axis = 0; axis < 3; axis++) {
            if (coordinates[at + axis] < boxes[6 * body + axis]) {
                boxes[6 * body + axis] = coordinates[at + axis];
            }
            if (coordinates[at + axis] > boxes[6 * body + 3 + axis]) {
                boxes[6 * body + 3 + axis] = coordinates[at + axis];
            }
        }
    }

    int count() {
        return firstElement.length;
    }

    int ofElement(int element) {
        return bodyOf[element];
    }

    /** The element whose body a node is taken to move with. */
    int elementAt(int node) {
        return elementAt[node];
    }

    int firstElement(int body) {
        return firstElement[body];
    }

    long elements(int body) {
        return Arrays.stream(bodyOf).filter(other -> other == body).count();
    }

    double[] centre(int body) {
        return Vec.times(
                0.5,
                Vec.plus(
                        Vec.at(boxes, 2 * body).toArray(),
                        1,
                        Vec.at(boxes, 2 * body + 1).toArray()));
    }

    double radius(int body) {
        return Vec.length(Vec.minus(
                        Vec.at(boxes, 2 * body).toArray(),
                        Vec.at(boxes, 2 * body + 1).toArray()))
                / 2;
    }
}
