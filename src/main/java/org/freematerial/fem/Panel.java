package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/**
 * A face, shell element or edge that takes a distributed load.
 *
 * @param width multiplies its measure: the thickness for the edge of a two-dimensional element, and otherwise 1
 * @param plane for such an edge, the normal of its element; otherwise zero
 */
record Panel(Mesh mesh, Shape shape, int[] nodes, double width, double[] plane) {
    private static final double[] ZERO = new double[3];
    private static final Shape[] LINES = {
        new Shape(Interpolation.LINE2, 2, Quadrature.gauss(2)), new Shape(Interpolation.LINE3, 2, Quadrature.gauss(3))
    };
    private static final List<Shape> FACES = Arrays.stream(ElementType.values())
            .filter(type -> type.dimension() == 2)
            .map(type -> new Shape(Interpolation.of(type), type.corners(), Quadrature.forProducts(type)))
            .toList();

    /** An interpolation, with its values and derivatives at the points of a rule. */
    record Shape(Interpolation functions, int corners, double[] weights, double[][] values, double[][] derivatives) {
        Shape(Interpolation functions, int corners, Quadrature rule) {
            this(
                    functions,
                    corners,
                    rule.weights(),
                    Arrays.stream(rule.points()).map(functions::values).toArray(double[][]::new),
                    Arrays.stream(rule.points()).map(functions::derivatives).toArray(double[][]::new));
        }
    }

    /** Takes one point of an integral: the values of the nodes' functions, the unit normal, and the point's measure. */
    interface Integrand {
        void add(double[] values, double[] normal, double weight);
    }

    static Panel ofElement(Mesh mesh, int element) {
        return face(mesh, mesh.elementNodes(element));
    }

    static Panel ofFacet(Model model, int facet) {
        Mesh mesh = model.mesh();
        int[] nodes = mesh.facetNodes(facet);
        if (mesh.dimension() == 3) {
            return face(mesh, nodes);
        }
        int element = Mesh.facetElement(facet);
        double[] plane = ofElement(mesh, element).meanNormal();
        return new Panel(
                mesh, LINES[nodes.length - 2], nodes, model.section(element).thickness(), plane);
    }

    static Panel ofEdge(Mesh mesh, int[] nodes) {
        return new Panel(mesh, LINES[nodes.length - 2], nodes, 1, ZERO);
    }

    static Panel face(Mesh mesh, int[] nodes) {
        for (Shape shape : FACES) {
            if (shape.functions.nodes() == nodes.length) {
                return new Panel(mesh, shape, nodes, 1, ZERO);
            }
        }
        throw new IllegalArgumentException("no face has " + nodes.length + " nodes");
    }

    int dimension() {
        return shape.functions.dimension();
    }

    /** The unit normal of a face's diagonals, or of a triangle's corners. */
    double[] meanNormal() {
        double[] first = Vec.minus(mesh.position(nodes[2]), mesh.position(nodes[0]));
        double[] second = Vec.minus(mesh.position(nodes[3 % shape.corners]), mesh.position(nodes[1]));
        return Vec.unit(Vec.cross(first, second));
    }

    /** The point at which the nodes' functions have these values. */
    double[] position(double[] values) {
        return Vec.plus(mesh.position(nodes[0]), 1, combine(values, 0, 1));
    }

    /** The sum over the nodes of every stride-th factor times the position, taken from the first node. */
    private double[] combine(double[] factors, int offset, int stride) {
        double[] x = mesh.coordinates();
        double[] sum = new double[3];
        for (int a = 1; a < nodes.length; a++) {
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += factors[a * stride + offset] * (x[3 * nodes[a] + axis] - x[3 * nodes[0] + axis]);
            }
        }
        return sum;
    }

    void integrate(Integrand integrand) {
        for (int point = 0; point < shape.weights.length; point++) {
            List<double[]> tangents = new ArrayList<>(2);
            for (int axis = 0; axis < dimension(); axis++) {
                tangents.add(combine(shape.derivatives[point], axis, dimension()));
            }
            sample(shape.values[point], tangents, shape.weights[point], integrand);
        }
    }

    /** Integrates over a point, segment or triangle, given by the reference coordinates of its vertices. */
    void integrate(double[][] simplex, Integrand integrand) {
        if (simplex.length == 1) {
            integrand.add(shape.functions.values(simplex[0]), ZERO, 1);
            return;
        }
        Quadrature rule = simplex.length == 2 ? Quadrature.segment(3) : Quadrature.triangle(3);
        for (int point = 0; point < rule.size(); point++) {
            double[] at = simplex[0].clone();
            for (int k = 1; k < simplex.length; k++) {
                for (int axis = 0; axis < dimension(); axis++) {
                    at[axis] += rule.points()[point][k - 1] * (simplex[k][axis] - simplex[0][axis]);
                }
            }
            double[] derivatives = shape.functions.derivatives(at);
            List<double[]> tangents = new ArrayList<>(2);
            for (int k = 1; k < simplex.length; k++) {
                double[] tangent = ZERO;
                for (int axis = 0; axis < dimension(); axis++) {
                    tangent = Vec.plus(
                            tangent, simplex[k][axis] - simplex[0][axis], combine(derivatives, axis, dimension()));
                }
                tangents.add(tangent);
            }
            sample(shape.functions.values(at), tangents, rule.weights()[point], integrand);
        }
    }

    private void sample(double[] values, List<double[]> tangents, double weight, Integrand integrand) {
        double[] normal = Vec.cross(tangents.get(0), tangents.size() == 2 ? tangents.get(1) : plane);
        double measure = Vec.length(tangents.size() == 2 ? normal : tangents.get(0));
        integrand.add(values, Vec.length(normal) == 0 ? ZERO : Vec.unit(normal), weight * measure * width);
    }

    /**
     * A point of a panel.
     *
     * @param values of the nodes' functions
     * @param measure the area or length, over that of the reference element
     * @param axis the unit normal of a face, or the unit tangent of an edge
     * @param duals the gradients of the reference coordinates, along the panel
     * @param gradients those of the nodes' functions
     */
    record Site(Vec position, double[] values, double measure, Vec axis, Vec[] duals, Vec[] gradients) {}

    Site site(double... at) {
        double[] values = shape.functions.values(at);
        double[] derivatives = shape.functions.derivatives(at);
        int n = dimension();
        Vec first = Vec.at(combine(derivatives, 0, n), 0);
        Vec second = Vec.at(combine(derivatives, n - 1, n), 0);
        Vec axis = n == 1 ? first : first.cross(second);
        Vec scaled = axis.times(1 / axis.dot(axis));
        Vec[] duals = n == 1 ? new Vec[] {scaled} : new Vec[] {second.cross(scaled), scaled.cross(first)};
        Vec[] gradients = new Vec[nodes.length];
        Arrays.setAll(
                gradients,
                a -> duals[0].times(derivatives[n * a]).plus(n == 1 ? 0 : derivatives[n * a + 1], duals[n - 1]));
        return new Site(Vec.at(position(values), 0), values, axis.length(), axis.unit(), duals, gradients);
    }
}
