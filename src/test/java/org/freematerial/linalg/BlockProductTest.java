package org.freematerial.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockProductTest {
    private static final BlockPattern BAND = Lattice.of(3, 1, 80, 6, 6).pattern();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 6, 9})
    void everyKernelAgreesWithThePlainProduct(int blockSize) {
        SplittableRandom random = new SplittableRandom(blockSize);
        BlockMatrix matrix = new BlockMatrix(
                BAND,
                blockSize,
                random.doubles((long) BAND.blocks() * blockSize * blockSize).toArray());
        double[] x = random.doubles(matrix.size()).toArray();
        double[] y = random.doubles(matrix.size()).toArray();
        try (Workers workers = new Workers(3)) {
            new BlockProduct(matrix, workers).apply(x, y);
        }
        assertArrayEquals(byEntries(matrix, x), y, 1e-11);
        assertArrayEquals(y, matrix.times(x), 1e-11);
    }

    private static double[] byEntries(BlockMatrix matrix, double[] x) {
        int n = matrix.blockSize();
        double[] y = new double[x.length];
        for (int row = 0; row < BAND.rows(); row++) {
            for (int at = BAND.rowStart()[row] * n * n; at < BAND.rowStart()[row + 1] * n * n; at++) {
                int column = BAND.columns()[at / (n * n)], i = row * n + at / n % n, j = column * n + at % n;
                y[i] += matrix.values()[at] * x[j];
                y[j] += column == row ? 0 : matrix.values()[at] * x[i];
            }
        }
        return y;
    }

    @Test
    void aBandIsCutIntoChunksOfTwoColours() {
        RowChunks chunks = new RowChunks(BAND, 6);
        assertTrue(chunks.count() >= 8);
        assertEquals(BAND.rows(), chunks.start(chunks.count()));
        IntStream.range(0, chunks.count()).forEach(chunk -> assertEquals(chunk % 2, chunks.colour(chunk)));
    }
}
