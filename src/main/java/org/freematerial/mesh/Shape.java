package org.freematerial.mesh;

/** A closed body in space, which selects a {@link Region.Within region} or is filled with {@link Voxels}. */
public sealed interface Shape {
    /**
     * The share of a radius within which a point counts as on a round surface. Decks with eight-character fields, and
     * radii typed with four digits, stay within it.
     */
    double ROUNDING = 1e-3;

    /** Tests points. */
    interface Probe {
        /** Whether a point is inside, on the surface as far as that is known, or no further outside than the slack. */
        boolean reaches(double[] point, double slack);
    }

    Probe probe();

    /** The smallest box around the shape, or one a little larger. */
    Region.Box bounds();

    /** The share of a facet's size by which it may miss the shape's surface and still stand for it. */
    default double looseness() {
        return 0;
    }

    /** With flat ends, at two different points. */
    record Cylinder(double[] from, double[] to, double radius) implements Shape {
        @Override
        public Probe probe() {
            double length = distance(from, to);
            return (point, slack) -> {
                double along = 0;
                for (int axis = 0; axis < 3; axis++) {
                    along += (point[axis] - from[axis]) * (to[axis] - from[axis]) / length;
                }
                double[] foot = new double[3];
                for (int axis = 0; axis < 3; axis++) {
                    foot[axis] = from[axis] + along / length * (to[axis] - from[axis]);
                }
                return Math.abs(along - length / 2) <= length / 2 + ROUNDING * Math.min(radius, length) + slack
                        && distance(point, foot) <= (1 + ROUNDING) * radius + slack;
            };
        }

        @Override
        public Region.Box bounds() {
            return around(from, to, radius);
        }

        @Override
        public String toString() {
            return "the cylinder from " + Mesh.format(from) + " to " + Mesh.format(to);
        }
    }

    /** A ball. */
    record Sphere(double[] centre, double radius) implements Shape {
        @Override
        public Probe probe() {
            return (point, slack) -> distance(point, centre) <= (1 + ROUNDING) * radius + slack;
        }

        @Override
        public Region.Box bounds() {
            return around(centre, centre, radius);
        }

        @Override
        public String toString() {
            return "the sphere around " + Mesh.format(centre);
        }
    }

    /**
     * What a closed surface of triangles encloses.
     *
     * @param corners nine numbers for each triangle; triangles that meet have equal numbers there
     * @param oriented whether all triangles of a body face the same way, so that bodies which overlap can be united;
     *     otherwise each crossing of the surface leads in or out
     */
    record Polyhedron(double[] corners, boolean oriented) implements Shape {
        @Override
        public Probe probe() {
            return new Columns(this);
        }

        @Override
        public Region.Box bounds() {
            double[] low = {corners[0], corners[1], corners[2]};
            double[] high = low.clone();
            for (int k = 0; k < corners.length; k++) {
                low[k % 3] = Math.min(low[k % 3], corners[k]);
                high[k % 3] = Math.max(high[k % 3], corners[k]);
            }
            return new Region.Box(low, high);
        }

        /**
         * An STL and a mesh cut one curved face into different facets. Those of the next face have a corner far more than
         * this away.
         */
        @Override
        public double looseness() {
            return 0.1;
        }

        @Override
        public String toString() {
            return "the STL that reaches " + bounds();
        }
    }

    static double distance(double[] a, double[] b) {
        double x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static Region.Box around(double[] a, double[] b, double radius) {
        double[] low = new double[3];
        double[] high = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = Math.min(a[axis], b[axis]) - (1 + 2 * ROUNDING) * radius;
            high[axis] = Math.max(a[axis], b[axis]) + (1 + 2 * ROUNDING) * radius;
        }
        return new Region.Box(low, high);
    }
}
