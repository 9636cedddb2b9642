package org.freematerial.linalg.small;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The vector form, the scalar form and one lane at a time give the same bits. */
class LanesTest {
    private static final int ENTRIES = 64;

    /** Writes to c, and may change a and b. */
    private interface Kernel {
        void run(Lanes lanes, int n, double[] a, double[] b, double[] c);
    }

    static Stream<Kernel> kernels() {
        return Stream.of(
                (lanes, n, a, b, c) -> lanes.ab(n, 7 - n, 5, a, 1, b, 2, c, 3),
                (lanes, n, a, b, c) -> lanes.atb(n, n, n, a, 0, b, 0, c, 0),
                (lanes, n, a, b, c) -> lanes.addAbt(7, n, 8, -0.3, a, 0, b, 0, c, 0),
                (lanes, n, a, b, c) -> lanes.product(n, 4, 2, 1.7, a, 0, 3, 1, b, 0, 1, 5, c, 1, 9, false),
                (lanes, n, a, b, c) -> lanes.combine(n, 0.3, a, 1, -1.1, b, 2, c, 3),
                (lanes, n, a, b, c) -> lanes.addScaled(n, 0.7, a, 5, b, 0, c, 2),
                (lanes, n, a, b, c) -> lanes.multiply(n, a, 5, b, 0, c, 2),
                (lanes, n, a, b, c) -> lanes.shuffle(new Shuffle().svec(n, 1).smat(n, 0), a, 0, c, 1),
                (lanes, n, a, b, c) -> lanes.orthogonalizeRows(n, c, c, 40),
                (lanes, n, a, b, c) -> {
                    lanes.abt(n, n, 9, a, 0, a, 0, c, 0);
                    assertEquals(0, lanes.cholesky(n, c, 0));
                },
                (lanes, n, a, b, c) -> {
                    lanes.abt(n, n, 2, a, 0, a, 0, b, 0);
                    lanes.copy(1, new LargestEigenvalue(lanes).inLanes(n, b, 0), 0, c, 0);
                });
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void allFormsAgree(Kernel kernel) {
        Lanes scalar = Lanes.SCALAR;
        Random random = new Random(1);
        for (int n = 1; n <= 6; n++) {
            double[][] given = IntStream.range(0, 3)
                    .mapToObj(k -> random.doubles((long) ENTRIES * scalar.width(), -1, 1)
                            .toArray())
                    .toArray(double[][]::new);
            double[] expected = given[2].clone(), actual = given[2].clone();
            kernel.run(scalar, n, given[0].clone(), given[1].clone(), expected);
            kernel.run(Lanes.fastest(), n, given[0].clone(), given[1].clone(), actual);
            assertArrayEquals(expected, actual);
            for (int lane = 0; lane < scalar.width(); lane++) {
                double[] alone = lane(given[2], lane);
                kernel.run(Lanes.ONE, n, lane(given[0], lane), lane(given[1], lane), alone);
                assertArrayEquals(lane(expected, lane), alone);
            }
        }
    }

    private static double[] lane(double[] array, int lane) {
        double[] plain = new double[ENTRIES];
        Lanes.SCALAR.get(ENTRIES, array, 0, lane, plain, 0);
        return plain;
    }

    @Test
    void theModuleBringsTheVectorForm() {
        assertEquals(VectorApi.present(), Lanes.fastest().vectorized());
    }

    @Test
    void choleskyNamesTheLanesThatFail() {
        Lanes lanes = Lanes.fastest();
        double[] matrices = lanes.constant(2, 1, 1, 2);
        lanes.put(4, new double[] {1, 2, 2, 1}, 0, matrices, 0, 5);
        assertEquals(1 << 5, lanes.cholesky(2, matrices, 0));
    }

    /** The launcher turns the JVM's own check of vectors off. */
    @Test
    void aProductChecksItsBoundsBeforeItWrites() {
        Lanes lanes = Lanes.fastest();
        double[] ones = lanes.constant(1, 1, 1, 1), small = lanes.create(3);
        assertThrows(ArrayIndexOutOfBoundsException.class, () -> lanes.ab(2, 2, 2, ones, 0, ones, 0, small, 0));
        assertArrayEquals(lanes.create(3), small);
    }
}
