package org.freematerial.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/**
 * A part of a mesh. A box, a shape or a named set that selects nothing is refused, with the origin that the caller gives; a
 * listed region may be empty.
 */
public sealed interface Region {
    Region ALL = new All();

    /** The nodes in the region, ascending. */
    int[] nodes(Mesh mesh, Origin origin);

    /** The elements in the region, ascending. */
    int[] elements(Mesh mesh, Origin origin);

    static Region ofNodes(int... nodes) {
        return new Listed(MeshSet.ofNodes(nodes));
    }

    static Region ofElements(int... elements) {
        return new Listed(MeshSet.ofElements(elements));
    }

    static Region ofFacets(int... facets) {
        return new Listed(MeshSet.ofFacets(facets));
    }

    /** The whole model. */
    record All() implements Region {
        @Override
        public int[] nodes(Mesh mesh, Origin origin) {
            return IntStream.range(0, mesh.nodes()).toArray();
        }

        @Override
        public int[] elements(Mesh mesh, Origin origin) {
            return IntStream.range(0, mesh.elements()).toArray();
        }
    }

    /** A closed box: nodes by position, elements by centroid. With two coordinates a corner, it takes every z. */
    record Box(double[] low, double[] high) implements Region {
        @Override
        public int[] nodes(Mesh mesh, Origin origin) {
            double slack = mesh.slack();
            int[] nodes = IntStream.range(0, mesh.nodes())
                    .filter(node -> contains(mesh.coordinates(), 3 * node, slack))
                    .toArray();
            if (nodes.length == 0) {
                throw selectsNothing(mesh, origin, "node");
            }
            return nodes;
        }

        @Override
        public int[] elements(Mesh mesh, Origin origin) {
            double slack = mesh.slack();
            int[] elements = IntStream.range(0, mesh.elements())
                    .filter(e -> containsCentroid(mesh, e, slack))
                    .toArray();
            if (elements.length == 0) {
                throw selectsNothing(mesh, origin, "element's centroid");
            }
            return elements;
        }

        /** Whether the point that starts at an offset in an array is inside, or no further outside than the slack. */
        public boolean contains(double[] points, int offset, double slack) {
            for (int axis = 0; axis < low.length; axis++) {
                if (!spans(axis, points[offset + axis], slack)) {
                    return false;
                }
            }
            return true;
        }

        private boolean containsCentroid(Mesh mesh, int element, double slack) {
            for (int axis = 0; axis < low.length; axis++) {
                if (!spans(axis, mesh.centroid(element, axis), slack)) {
                    return false;
                }
            }
            return true;
        }

        private boolean spans(int axis, double value, double slack) {
            return value >= low[axis] - slack && value <= high[axis] + slack;
        }

        /** The refusal of this box, which holds no such thing as was sought. */
        public InputException selectsNothing(Mesh mesh, Origin origin, String sought) {
            int nearest = 0;
            for (int node = 1; node < mesh.usedNodes(); node++) {
                if (squaredDistance(mesh, node) < squaredDistance(mesh, nearest)) {
                    nearest = node;
                }
            }
            return new InputException(
                    origin,
                    "the region selects nothing: the box " + this + " holds no " + sought,
                    "Move or widen it; the mesh reaches " + mesh.bounds() + ", and nearest to the box is "
                            + mesh.describeNode(nearest));
        }

        private double squaredDistance(Mesh mesh, int node) {
            double sum = 0;
            for (int axis = 0; axis < low.length; axis++) {
                double value = mesh.coordinates()[3 * node + axis];
                double outside = Math.max(0, Math.max(low[axis] - value, value - high[axis]));
                sum += outside * outside;
            }
            return sum;
        }

        @Override
        public String toString() {
            return "from " + Mesh.format(low) + " to " + Mesh.format(high);
        }
    }

    /** What lies in a closed shape: elements by centroid, and nodes by position or as those of its {@link Walls}. */
    record Within(Shape shape) implements Region {
        @Override
        public int[] nodes(Mesh mesh, Origin origin) {
            Shape.Probe probe = shape.probe();
            double slack = mesh.slack();
            BitSet nodes = new BitSet();
            for (int node = 0; node < mesh.nodes(); node++) {
                nodes.set(node, probe.reaches(mesh.position(node), slack));
            }
            for (int facet : Walls.of(mesh, shape)) {
                Arrays.stream(mesh.facetNodes(facet)).forEach(nodes::set);
            }
            return some(nodes.stream().toArray(), mesh, origin, "node");
        }

        @Override
        public int[] elements(Mesh mesh, Origin origin) {
            Shape.Probe probe = shape.probe();
            double slack = mesh.slack();
            int[] elements = IntStream.range(0, mesh.elements())
                    .filter(e -> probe.reaches(Walls.centroid(mesh, e), slack))
                    .toArray();
            return some(elements, mesh, origin, "element's centroid");
        }

        private int[] some(int[] selected, Mesh mesh, Origin origin, String sought) {
            if (selected.length == 0) {
                throw new InputException(
                        origin,
                        "the region selects nothing: " + shape + " holds no " + sought,
                        "Move or widen it; the mesh reaches " + mesh.bounds());
            }
            return selected;
        }
    }

    /** One of the mesh's sets. Letter case matters only between names that differ in nothing else. */
    record Named(String name) implements Region {
        private static final int NAMES_SHOWN = 20;

        public MeshSet resolve(Mesh mesh, Origin origin) {
            Set<String> names = mesh.sets().keySet();
            List<String> alike = names.stream().filter(name::equalsIgnoreCase).toList();
            MeshSet set = mesh.sets().get(alike.size() == 1 ? alike.get(0) : name);
            if (set == null) {
                String shown =
                        String.join(", ", names.stream().limit(NAMES_SHOWN).toList());
                throw new InputException(
                        origin,
                        "the mesh has no set named '" + name + "'",
                        names.isEmpty()
                                ? "It has no sets at all, so select with a box"
                                : "Use one of " + shown + (names.size() > NAMES_SHOWN ? " and others" : ""));
            }
            if (set.isEmpty()) {
                throw new InputException(
                        origin, "the region selects nothing: the set '" + name + "' is empty", "Use another set");
            }
            return set;
        }

        @Override
        public int[] nodes(Mesh mesh, Origin origin) {
            return new Listed(resolve(mesh, origin)).nodes(mesh, origin);
        }

        @Override
        public int[] elements(Mesh mesh, Origin origin) {
            int[] elements = new Listed(resolve(mesh, origin)).elements(mesh, origin);
            if (elements.length == 0) {
                throw new InputException(
                        origin,
                        "the region selects nothing: the set '" + name + "' holds no whole element",
                        "Use a set of elements, or a box");
            }
            return elements;
        }
    }

    /**
     * Members given by number. Its nodes are those listed and those of its facets, or else those of its elements. Its
     * elements are those listed, or else those whose nodes are all listed.
     */
    record Listed(MeshSet members) implements Region {
        @Override
        public int[] nodes(Mesh mesh, Origin origin) {
            if (members.facets().length == 0 && members.nodes().length > 0) {
                return members.nodes();
            }
            BitSet nodes = bits(members.nodes());
            for (int facet : members.facets()) {
                Arrays.stream(mesh.facetNodes(facet)).forEach(nodes::set);
            }
            if (nodes.isEmpty()) {
                for (int element : members.elements()) {
                    Arrays.stream(mesh.elementNodes(element)).forEach(nodes::set);
                }
            }
            return nodes.stream().toArray();
        }

        @Override
        public int[] elements(Mesh mesh, Origin origin) {
            if (members.elements().length > 0 || members.nodes().length == 0) {
                return members.elements();
            }
            BitSet nodes = bits(members.nodes());
            return IntStream.range(0, mesh.elements())
                    .filter(e -> nodes.get(mesh.node(e, 0))
                            && Arrays.stream(mesh.elementNodes(e)).allMatch(nodes::get))
                    .toArray();
        }

        private static BitSet bits(int[] members) {
            BitSet bits = new BitSet();
            Arrays.stream(members).forEach(bits::set);
            return bits;
        }
    }
}
