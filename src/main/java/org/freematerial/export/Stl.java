package org.freematerial.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.geometry.Box;
import org.freematerial.geometry.Polytopes;
import org.freematerial.geometry.Triangles;
import org.freematerial.linalg.Vec;

/** Writes a surface as binary STL. Every edge has exactly two triangles, also for a reader that merges equal vertices. */
public final class Stl {
    /** How every such file begins. */
    public static final String SIGNATURE = "FMO Solver design";

    private static final int HEADER_BYTES = 80;
    private static final int TRIANGLE_BYTES = 50;

    private Stl() {}

    public static void write(Triangles surface, OutputStream out) throws IOException {
        Polytopes triangles = surface.cells();
        write(triangles, distinctFloats(surface.xyz(), triangles), out);
    }

    /**
     * Rounds the vertices to single precision. One that would then equal another, as where two parts touch without
     * sharing nodes, is moved slightly into its own part.
     */
    private static double[] distinctFloats(double[] xyz, Polytopes triangles) {
        double[] normals = triangles.pointNormals(xyz);
        Box box = new Box();
        IntStream.range(0, xyz.length / 3).forEach(vertex -> box.add(Vec.at(xyz, vertex)));
        double step =
                Math.max(1e-5 * box.diagonal(), Math.ulp((float) (box.centre().length() + box.diagonal())));
        Set<Vec> taken = new HashSet<>(xyz.length / 2);
        double[] rounded = new double[xyz.length];
        for (int vertex = 0; vertex < xyz.length / 3; vertex++) {
            Vec point = Vec.at(xyz, vertex);
            Vec normal = Vec.at(normals, vertex).unit();
            while (!taken.add(toFloats(point))) {
                point = point.minus((normal.length() > 0 ? normal : Vec.axis(0)).times(step));
            }
            toFloats(point).addTo(rounded, vertex);
        }
        return rounded;
    }

    /** Adding zero turns -0 into 0. */
    private static Vec toFloats(Vec point) {
        return new Vec((float) point.x() + 0f, (float) point.y() + 0f, (float) point.z() + 0f);
    }

    private static void write(Polytopes triangles, double[] xyz, OutputStream out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1024 * TRIANGLE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put(Arrays.copyOf(SIGNATURE.getBytes(US_ASCII), HEADER_BYTES)).putInt(triangles.count());
        for (int triangle = 0; triangle < triangles.count(); triangle++) {
            if (buffer.remaining() < TRIANGLE_BYTES) {
                out.write(buffer.array(), 0, buffer.position());
                buffer.clear();
            }
            put(buffer, triangles.areaNormal(triangle, xyz).unit());
            for (int i = 0; i < 3; i++) {
                put(buffer, Vec.at(xyz, triangles.corner(triangle, i)));
            }
            buffer.putShort((short) 0);
        }
        out.write(buffer.array(), 0, buffer.position());
    }

    private static void put(ByteBuffer buffer, Vec vector) {
        buffer.putFloat((float) vector.x()).putFloat((float) vector.y()).putFloat((float) vector.z());
    }
}
