package org.freematerial.fem.shell;

import java.util.Arrays;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/**
 * The direction through the thickness at each node of each element. Elements that meet smoothly at a node share the mean
 * of their normals, so that a rotation about it strains none of them. With a normal for each facet instead, that
 * rotation would relieve a curved shell of its twist once the elements are smaller than the thickness. At a fold or a
 * junction, each side has a director of its own.
 */
public final class Directors {
    /** Normals within 25.8 degrees belong to one smooth surface. No regular polygon has this angle between its sides. */
    private static final double SMOOTH_COSINE = 0.9;

    private Directors() {}

    /** A unit vector for each entry of the mesh's connectivity, on the side of that element's normal. */
    public static double[] of(Mesh mesh) {
        double[] normals = normals(mesh);
        int[] connectivity = mesh.connectivity();
        int[] start = new int[mesh.nodes() + 1];
        for (int node : connectivity) {
            start[node + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int[] entries = new int[connectivity.length];
        int[] next = start.clone();
        for (int k = 0; k < connectivity.length; k++) {
            entries[next[connectivity[k]]++] = k;
        }
        for (int node = 0; node < mesh.nodes(); node++) {
            int from = start[node];
            while (from < start[node + 1]) {
                int to = gatherSmooth(normals, entries, from, start[node + 1]);
                share(normals, entries, from, to);
                from = to;
            }
        }
        return normals;
    }

    /** A quadratic element has a normal at each node, except where it degenerates. A linear one has only one. */
    private static double[] normals(Mesh mesh) {
        double[] normals = new double[3 * mesh.connectivity().length];
        double[] xyz = new double[3 * Scheme.MAX_NODES];
        ShellFrame frame = new ShellFrame();
        SurfacePoint point = new SurfacePoint();
        for (int element = 0; element < mesh.elements(); element++) {
            ElementType type = mesh.type(element);
            Scheme scheme = Scheme.of(type);
            mesh.gather(element, xyz);
            point.place(scheme.centre(), xyz, frame.place(type, xyz));
            double least = 0.1 * point.jacobian;
            for (int a = 0; a < type.nodes(); a++) {
                Vec normal = frame.normal;
                if (type.isQuadratic()) {
                    point.place(scheme.nodes().get(a), xyz, frame);
                    normal = point.jacobian * point.normal.dot(normal) > least ? point.normal : normal;
                }
                normal.store(normals, mesh.elementStart()[element] + a);
            }
        }
        return normals;
    }

    /** Moves behind the first entry all that a chain of nearly parallel normals joins to it, and returns their end. */
    private static int gatherSmooth(double[] normals, int[] entries, int from, int end) {

        int to = from + 1;
        for (int k = from; k < to; k++) {
            Vec member = Vec.at(normals, entries[k]);
            for (int m = to; m < end; m++) {
                int entry = entries[m];
                if (Math.abs(member.dot(Vec.at(normals, entry))) > SMOOTH_COSINE) {
                    entries[m] = entries[to];
                    entries[to++] = entry;
                }
            }
        }
        return to;
    }

    /** Replaces the normals by their mean, unless they fan out too far from it, as at the tip of a cone. */
    private static void share(double[] normals, int[] entries, int from, int to) {
        Vec leader = Vec.at(normals, entries[from]);
        Vec sum = Vec.ZERO;
        for (int k = from; k < to; k++) {
            Vec normal = Vec.at(normals, entries[k]);
            sum = sum.plus(Math.copySign(1, leader.dot(normal)), normal);
        }
        Vec mean = sum.unit();
        for (int k = from; k < to; k++) {
            if (Math.abs(mean.dot(Vec.at(normals, entries[k]))) < SMOOTH_COSINE) {
                return;
            }
        }
        for (int k = from; k < to; k++) {
            mean.times(Math.copySign(1, mean.dot(Vec.at(normals, entries[k])))).store(normals, entries[k]);
        }
    }
}
