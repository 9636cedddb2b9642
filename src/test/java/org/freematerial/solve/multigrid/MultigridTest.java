package org.freematerial.solve.multigrid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Lattice;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Lanes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultigridTest {
    @ParameterizedTest
    @CsvSource({"3, 9, true", "3, 9, false", "6, 0, true", "6, 0, false"})
    void aCycleInLanesIsThatOfEachRightHandSide(int components, int depth, boolean grid) {
        Lattice lattice = depth > 0 ? Lattice.of(components, 1, 12, 10, depth) : Lattice.of(components, 1, 30, 24, 0);
        NodeLayout layout = grid ? lattice.gridLayout() : lattice.unstructuredLayout();
        BlockMatrix matrix = lattice.matrix(100, 1);
        int size = matrix.size();
        Lanes lanes = Lanes.fastest();
        double[] loads = lanes.create(size), answers = lanes.create(size), scalar = lanes.create(size);
        for (int lane = 0; lane < lanes.width(); lane++) {
            lanes.put(size, lattice.randomVector(lane), 0, loads, 0, lane);
        }
        try (Workers workers = new Workers(2)) {
            Multigrid multigrid = new Multigrid(layout, workers);
            multigrid.prepare(matrix, lanes).apply(loads, answers);
            multigrid.prepare(matrix, Lanes.SCALAR).apply(loads, scalar);
            assertArrayEquals(scalar, answers);
            Operator<double[]> single = multigrid.prepare(matrix)::approximate;
            for (int lane = 0; lane < lanes.width(); lane++) {
                double[] expected = new double[size], actual = new double[size];
                single.apply(lattice.randomVector(lane), expected);
                lanes.get(size, answers, 0, lane, actual, 0);
                assertArrayEquals(
                        expected,
                        actual,
                        1e-10 * Arrays.stream(expected).map(Math::abs).max().orElseThrow());
            }
        }
    }
}
