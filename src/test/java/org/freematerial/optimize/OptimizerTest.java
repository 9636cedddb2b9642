package org.freematerial.optimize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Iteration;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.Goal;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Variant;
import org.freematerial.response.CaseResponse;
import org.freematerial.solve.linear.SolverKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptimizerTest {
    private final Beam beam = new Beam(16, 8).load(1, 0, -1, 0);

    private static Solution proven(Beam beam) {
        Solution solution = beam.solve();
        assertEquals(Status.OPTIMAL, solution.status(), solution.message());
        assertEquals(List.of(), beam.faults(solution));
        return solution;
    }

    @Test
    void everyLowerBoundIsBelowTheOptimum() {
        List<Iteration> log = new ArrayList<>();
        Solution solution = beam.solve(1, Checkpoints.NONE, log::add);
        assertEquals(solution.iterations() + 1, log.size());
        assertTrue(log.stream().allMatch(row -> row.lowerBound() > 0 && row.lowerBound() <= solution.compliance()));
        assertEquals(solution.compliance(), log.get(log.size() - 1).upperBound());
    }

    @Test
    void theThreadsDoNotChangeTheResult() {
        Beam solid = new Beam(8, 4, 4).load(0.5, 0, -1, 0).load(0.5, 0, 0, 1);
        assertArrayEquals(
                solid.solve(1, Checkpoints.NONE, row -> {}).design().elasticity(),
                proven(solid).design().elasticity());
    }

    @ParameterizedTest
    @CsvSource({
        "FMO,false,false,false",
        "FMO,true,false,false",
        "FMO,false,true,true",
        "VTS,false,false,true",
        "DENSITY,false,true,false"
    })
    void theLeastVolumeAtAnOptimumsComplianceIsItsVolume(
            DesignModel model, boolean onEigenvalues, boolean passive, boolean worstCase) {
        beam.load(0.5, 3.5, 0.2, 0).load(0.25, 0.05, 0.01, 0);
        beam.model = model;
        beam.onEigenvalues = onEigenvalues;
        beam.passiveTop = passive;
        beam.goal = new Goal.MinCompliance(0.3, worstCase);
        beam.goal = new Goal.MinVolume(proven(beam).compliance(), worstCase);
        assertEquals(0.3, proven(beam).volumeFraction().orElseThrow(), 1e-6);
    }

    @Test
    void theWorstCaseWeighsOnlyTheCasesThatAreWorst() {
        beam.load(1, 3.5, 0.2, 0).load(1, 0.5, 0.1, 0);
        beam.goal = new Goal.MinCompliance(0.3, true);
        Solution solution = proven(beam);
        assertEquals(
                1, solution.cases().stream().mapToDouble(CaseResponse::weight).sum(), 1e-12);
        assertEquals(solution.compliance(), solution.cases().get(0).compliance(), 1e-6 * solution.compliance());
        assertEquals(solution.compliance(), solution.cases().get(1).compliance(), 1e-6 * solution.compliance());
        assertEquals(0, solution.cases().get(2).weight(), 1e-6);
    }

    @Test
    void aLoadCaseOfWeightZeroIsSolvedForButNotDesignedFor() {
        double alone = proven(beam).compliance();
        Solution both = proven(beam.load(0, 1, 0, 0));
        assertEquals(alone, both.compliance(), 1e-6 * alone);
        assertTrue(both.cases().get(1).compliance() > 0);
    }

    @Test
    void aThicknessAndADensityDifferInStressAlone() {
        beam.model = DesignModel.VTS;
        Solution sheet = proven(beam);
        beam.model = DesignModel.DENSITY;
        double[] stress = proven(beam).cases().get(0).stress();
        double[] expected = new double[stress.length];
        Arrays.setAll(
                expected,
                i -> sheet.design().amount()[i / 3] * sheet.cases().get(0).stress()[i]);
        assertArrayEquals(expected, stress, 1e-10);
        assertTrue(sheet.compliance() < sheet.uniformCompliance().orElseThrow());
    }

    @Test
    void aLimitIsMetJustAboveTheStiffestDesignAndInfeasibleJustBelow() {
        beam.goal = new Goal.MinCompliance(1, false);
        double stiffest = proven(beam).compliance();
        beam.goal = new Goal.MinVolume(1.001 * stiffest, false);
        assertTrue(proven(beam).volumeFraction().orElseThrow() < 1);

        beam.goal = new Goal.MinVolume(0.999 * stiffest, false);
        Solution refused = beam.solve();
        assertEquals(Status.INFEASIBLE, refused.status());
        assertEquals(stiffest, refused.compliance(), 1e-6 * stiffest);
        assertEquals(List.of(), beam.faults(refused));
    }

    @Test
    void aLimitThatCannotBindLeavesTheLeastMaterial() {
        beam.goal = new Goal.MinVolume(1e7, false);
        assertEquals(beam.min, proven(beam).volumeFraction().orElseThrow(), 1e-6 * beam.min);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.1e-4, 0.01, 0.99})
    void extremeVolumeFractionsAreReached(double fraction) {
        beam.goal = new Goal.MinCompliance(fraction, false);
        assertTrue(proven(beam).iterations() <= 22);
    }

    @Test
    void aRunThatStopsShortStillProvesItsGap() {
        beam.solver = new SolverSettings(1e-7, 4, SolverKind.DIRECT, Variant.DEFAULT);
        Solution solution = beam.solve();
        assertEquals(Status.ITERATION_LIMIT, solution.status());
        assertTrue(solution.gap().orElseThrow() > 1e-3);
        assertEquals(List.of(), beam.faults(solution));
    }

    @Test
    void aToleranceBeyondRoundingEndsWithTheBestDesign() {
        beam.solver = new SolverSettings(1e-17, 200, SolverKind.DIRECT, Variant.DEFAULT);
        Solution solution = beam.solve();
        assertTrue(solution.iterations() < 200);
        assertTrue(solution.gap().orElseThrow() < 1e-8);
        assertEquals(List.of(), beam.faults(solution));
    }

    @Test
    void verificationSeesAChangedTensorOrDual() {
        Solution solution = proven(beam);
        solution.cases().get(0).dual()[solution.cases().get(0).dual().length - 1] *= 1.01;
        assertFalse(beam.faults(solution).isEmpty());
        solution = proven(beam);
        solution.design().elasticity()[1] += 1;
        assertEquals(List.of("a tensor is not positive semidefinite"), beam.faults(solution));
    }
}
