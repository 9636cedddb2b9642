package org.freematerial.design.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.problem.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scalar cones at X = Z = 1, where a change of -r meets the boundary at the step 1 / r. */
class OutliersTest {
    private static final double[] PRIMAL_RATES = {1, 7, 0, 3, 1.5, 9, -4, 2};

    private final Lanes lanes = Lanes.fastest();
    private final Cones cones = new Cones(lanes, new Blocks(1), Variant.Direction.NT);
    private final double[] state = lanes.constant(1, 1);
    private final double[] step =
            Arrays.copyOf(Arrays.stream(PRIMAL_RATES).map(rate -> -rate).toArray(), 2 * lanes.width());

    @ParameterizedTest
    @CsvSource({"0, 9", "2, 3", "4, 1.5", "7, 0.9"})
    void theRateLeavesOutTheNearestCones(int outliers, double rate) {
        StepMeter meter = new StepMeter(lanes, outliers);
        cones.measure(state, 0, step, 0, meter);
        assertEquals(rate, meter.summary().primalRate(), 1e-14);
        assertEquals(StepSummary.LEAST_RATE, meter.summary().dualRate());
    }

    @Test
    void onlyTheOutliersAreConfined() {
        Steps steps = new Steps(0.95 / 3, 0.95 / 3);
        cones.confine(state, 0, step, 0, steps);
        for (int lane = 0; lane < lanes.width(); lane++) {
            double left = PRIMAL_RATES[lane] > 3 ? 0.1 : 1 - steps.primal() * PRIMAL_RATES[lane];
            assertEquals(left, 1 + steps.primal() * step[lane], 1e-14);
        }
    }
}
