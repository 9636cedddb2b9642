package org.freematerial.mesh;

import java.util.stream.DoubleStream;

/** Faceted tubes around the z axis. */
public final class Tubes {
    private Tubes() {}

    /** From z = 0 up to a height. */
    public static Shape.Polyhedron of(double inner, double outer, double height, int sides) {
        double[][] profile = {{inner, 0}, {outer, 0}, {outer, height}, {inner, height}};
        int[][] steps = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
        DoubleStream.Builder corners = DoubleStream.builder();
        for (int k = 0; k < 4 * sides; k++) {
            for (int[] step : steps) {
                double angle = 2 * Math.PI * ((k / 4 + step[0]) % sides) / sides;
                double[] at = profile[(k + step[1]) % 4];
                corners.add(at[0] * Math.cos(angle))
                        .add(at[0] * Math.sin(angle))
                        .add(at[1]);
            }
        }
        return new Shape.Polyhedron(corners.build().toArray(), true);
    }
}
