package org.freematerial.deck.draft;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.fem.Interpolation;
import org.freematerial.fem.Quadrature;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/** The integrals of the shape functions over faces and edges: the nodes' shares of a distributed load. */
public final class Shares {
    private Shares() {}

    /** By the trapezoidal rule, or by Simpson's with a middle node, which comes last. */
    public static double[] ofEdge(Mesh mesh, int[] edge) {
        double length = MeshGeometry.position(mesh, edge[1])
                .minus(MeshGeometry.position(mesh, edge[0]))
                .length();
        return IntStream.range(0, edge.length)
                .mapToDouble(a -> length * (edge.length == 2 ? 3 : a < 2 ? 1 : 4) / 6)
                .toArray();
    }

    /** Of a uniform load of 1. */
    public static double[] ofFace(Mesh mesh, int[] face) {
        return ofFace(mesh, face, new double[0]);
    }

    /** Of a load that has these values at the corners, or 1 without any. */
    public static double[] ofFace(Mesh mesh, int[] face, double[] atCorners) {
        ElementType type = surface(face.length);
        Quadrature rule = Quadrature.full(type);
        double[] shares = new double[face.length];
        for (int point = 0; point < rule.size(); point++) {
            double[] values = Interpolation.of(type).values(rule.points()[point]);
            double[] slopes = Interpolation.of(type).derivatives(rule.points()[point]);
            Vec alongR = Vec.ZERO;
            Vec alongS = Vec.ZERO;
            for (int a = 0; a < face.length; a++) {
                alongR = alongR.plus(MeshGeometry.position(mesh, face[a]).times(slopes[2 * a]));
                alongS = alongS.plus(MeshGeometry.position(mesh, face[a]).times(slopes[2 * a + 1]));
            }
            double load = rule.weights()[point] * alongR.cross(alongS).length();
            if (atCorners.length > 0) {
                double[] linear = Interpolation.of(surface(type.corners())).values(rule.points()[point]);
                load *= IntStream.range(0, linear.length)
                        .mapToDouble(a -> linear[a] * atCorners[a])
                        .sum();
            }
            for (int a = 0; a < face.length; a++) {
                shares[a] += values[a] * load;
            }
        }
        return shares;
    }

    private static ElementType surface(int nodes) {
        return Arrays.stream(ElementType.values())
                .filter(any -> any.dimension() == 2 && any.nodes() == nodes)
                .findFirst()
                .orElseThrow();
    }
}
