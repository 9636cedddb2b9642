package org.freematerial.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Iteration;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.Goal;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Variant;
import org.freematerial.solve.linear.SolverKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class VariantsTest {
    static Stream<Variant> variants() {
        List<Variant> variants = new ArrayList<>();
        for (Variant.Formulation formulation : Variant.Formulation.values()) {
            for (Variant.Direction direction : Variant.Direction.values()) {
                variants.add(new Variant(formulation, direction, Variant.Barrier.MEHROTRA, 0.4, false));
            }
            variants.add(new Variant(formulation, Variant.Direction.NT, Variant.Barrier.PROPORTIONAL, 0.4, true));
            variants.add(new Variant(formulation, Variant.Direction.HKM, Variant.Barrier.GEOMETRIC, 0.2, false));
        }
        return variants.stream().filter(variant -> !variant.equals(Variant.DEFAULT));
    }

    private static List<Iteration> path(Beam beam, Variant variant) {
        beam.solver = new SolverSettings(1e-7, 80, SolverKind.DIRECT, variant);
        List<Iteration> log = new ArrayList<>();
        Solution solution = beam.solve(1, Checkpoints.NONE, log::add);
        assertEquals(Status.OPTIMAL, solution.status(), solution.message());
        return log;
    }

    private static void assertSameOptimum(Beam beam, Variant variant) {
        List<Iteration> usual = path(beam, Variant.DEFAULT);
        List<Iteration> other = path(beam, variant);
        double optimum = usual.get(usual.size() - 1).upperBound();
        assertEquals(optimum, other.get(other.size() - 1).upperBound(), 1e-7 * optimum);
        assertNotEquals(usual.get(3).estimate(), other.get(3).estimate());
    }

    @ParameterizedTest
    @MethodSource("variants")
    void eachVariantTakesItsOwnPathToTheOptimum(Variant variant) {
        assertSameOptimum(new Beam(12, 6).load(1, 0, -1, 0), variant);
    }

    @ParameterizedTest
    @EnumSource(names = {"AHO", "HKM"})
    void theDirectionsServeEigenvalueBoundsAndTheWorstCaseInASolid(Variant.Direction direction) {
        Beam beam = new Beam(4, 2, 2).load(1, 0, -1, 0).load(1, 0.5, 0, 0.9);
        beam.onEigenvalues = true;
        beam.goal = new Goal.MinVolume(200, true);
        assertSameOptimum(beam, new Variant(Variant.Formulation.SAND, direction, Variant.Barrier.MEHROTRA, 0.4, false));
    }

    @ParameterizedTest
    @EnumSource(names = {"AHO", "HKM"})
    void scalarsCommuteSoAllDirectionsAgreeOnASheet(Variant.Direction direction) {
        Beam beam = new Beam(12, 6).load(1, 0, -1, 0);
        beam.model = DesignModel.VTS;
        double usual = path(beam, Variant.DEFAULT).get(4).estimate();
        Variant variant = new Variant(Variant.Formulation.SAND, direction, Variant.Barrier.MEHROTRA, 0.4, false);
        assertEquals(usual, path(beam, variant).get(4).estimate(), 1e-9 * usual);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        michell-3d   | mesh.box.cells=[4,8,16]
        two-loads-2d | mesh.box.cells=[20,10]
        shell-plate  | mesh.plate.cells=[6,6]; design.layers=2
        """)
    void theUncondensedSystemLeadsToTheOptimumInFewerStepsThanTheThesis(String dataset, String mesh) {
        String[] small = Runs.with(new String[] {"solver.tolerance=1e-4"}, mesh);
        Solution direct = Runs.ending(Status.OPTIMAL, dataset, small);
        Solution saddle = Runs.ending(Status.OPTIMAL, dataset, Runs.with(small, "solver.linear=sdc-saddle"));
        assertEquals(direct.compliance(), saddle.compliance(), 1e-4 * direct.compliance());
        assertTrue(
                saddle.krylovIterations() > 0 && saddle.krylovIterations() < 1300,
                saddle.krylovIterations() + " steps");
    }

    @Test
    void aNestedIterateIsInEquilibriumSoItsWorkBoundsTheOptimum() {
        Variant nested =
                new Variant(Variant.Formulation.NESTED, Variant.Direction.NT, Variant.Barrier.MEHROTRA, 0.4, false);
        List<Iteration> log = path(new Beam(12, 6).load(1, 0, -1, 0), nested);
        double bound = log.get(log.size() - 1).lowerBound();
        assertTrue(log.stream().allMatch(row -> row.estimate() >= bound));
    }
}
