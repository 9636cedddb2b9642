package org.freematerial.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TriplesTest {
    /** The last range ends with the arrays, where a vector would overhang. */
    @Test
    void theVectorFormGivesTheScalarBits() {
        Random random = new Random(1);
        int[] columns = {0, 1, 2, 4, 5, 7, 8, 9};
        double[] values = random.doubles(9L * columns.length, -1, 1).toArray();
        double[] x = random.doubles(30, -1, 1).toArray();
        for (int to = 1; to <= columns.length; to++) {
            double[] expected = random.doubles(30, -1, 1).toArray(), actual = expected.clone();
            new Triples().gather(columns, values, 1, to, x, expected, 9);
            new Triples().scatter(columns, values, 1, to, x, 18, expected);
            Triples.fastest().gather(columns, values, 1, to, x, actual, 9);
            Triples.fastest().scatter(columns, values, 1, to, x, 18, actual);
            assertArrayEquals(expected, actual);
        }
    }
}
