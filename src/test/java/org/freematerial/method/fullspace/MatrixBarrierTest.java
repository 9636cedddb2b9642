package org.freematerial.method.fullspace;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.freematerial.Datasets;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Products;
import org.freematerial.problem.Problem;
import org.freematerial.response.Deformation;
import org.freematerial.response.LoadedElement;
import org.freematerial.response.StressRule;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixBarrierTest {
    private static final double STEP = 1e-3;

    @ParameterizedTest
    @ValueSource(doubles = {0, 8})
    void theDerivativesMatchFiniteDifferences(double aggregation) {
        Problem problem = Datasets.problem(
                "sheet-von-mises",
                "mesh.box.cells=[1,1]",
                "constraints.stress={measure: tsai-wu, at: gauss-points, strengths: {tension: [1e4, 2e4], compression: 3e4, shear: 1e4}}");
        try (Workers workers = new Workers(1)) {
            Patch patch = Domain.of(problem, workers).patches().get(0);
            StressRule rule = StressRule.of(problem, patch.kinematics());
            Random random = new Random(1);
            double[] u = random.doubles(8, -0.05, 0.05).toArray();
            double[] change = random.doubles(8, -0.05, 0.05).toArray();
            double[] values = new double[3];
            double[][] stresses = new double[3][];
            double[] gradient = new double[13];
            double[] hessian = new double[13 * 13];
            for (int side = 0; side < 3; side++) {
                double[] moved = KktMatrix.plus(u, (side - 1) * STEP, change);
                LoadedElement element = new LoadedElement(
                        FilledPatch.isotropic(patch, 1), new Deformation(rule, new double[][] {moved}));
                element.select(0);
                element.measure(0, 0);
                MatrixBarrier barrier = MatrixBarrier.of(element, aggregation);
                values[side] = barrier.value(0, 1);
                stresses[side] = Arrays.copyOf(element.meter.stresses(), 13);
                if (side == 1) {
                    barrier.derive(gradient, hessian);
                }
            }
            double[] step = KktMatrix.plus(stresses[2], -1, stresses[1]);
            double[] product = new double[13];
            Products.ab(13, 1, 13, hessian, 0, step, 0, product, 0);
            assertEquals(1, (values[2] - values[0]) / (2 * CaseVectors.dot(gradient, step)), 1e-4);
            assertEquals(1, (values[2] - 2 * values[1] + values[0]) / CaseVectors.dot(product, step), 1e-4);
        }
    }
}
