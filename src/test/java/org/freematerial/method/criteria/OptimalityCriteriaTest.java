package org.freematerial.method.criteria;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.freematerial.Datasets;
import org.freematerial.diagnostics.InputException;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.optimize.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Symmetry and extrusion in the convex models, on a cantilever of 2 by 1. */
class OptimalityCriteriaTest {
    private static final String LOW = "{loads: [{where: {box: [[2, 0], [2, 0.25]]}, force: [1, -0.3]}]}";
    private static final String HIGH = "{loads: [{where: {box: [[2, 0.75], [2, 1]]}, force: [1, 0.3]}]}";
    private static final String MIRROR = "manufacturing.symmetry=[{normal: [0, 1]}];";
    private static final String[] SHEET = {
        "mesh.box={size: [2, 1], cells: [24, 12]}",
        "supports=[{where: {box: [[0, 0], [0, 1]]}, fix: all}]",
        "design={model: density, material: {young: 1, poisson: 0.3}}",
        "loadCases=[" + LOW + "]",
        "solver.tolerance=1e-4"
    };

    private static Solution ending(Status status, String more) {
        return Runs.ending(status, "two-loads-2d", Runs.with(SHEET, more));
    }

    /** A symmetric design answers a load as it does its mirror image, and the optimum for both is symmetric. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "optimize={volumeFraction: 0.3}",
                "design.model=vts; optimize={minimize: volume, complianceLimit: 40}"
            })
    void aSymmetricOptimumIsThatOfTheLoadAndItsImage(String goal) {
        Solution tied = ending(Status.OPTIMAL, MIRROR + goal);
        Solution both = ending(Status.OPTIMAL, "loadCases=[" + LOW + ", " + HIGH + "];" + goal);
        assertEquals(1, tied.lowerBound().orElseThrow() / both.lowerBound().orElseThrow(), 1e-4);
        assertTrue(tied.iterations() < 300, tied.iterations() + " iterations");
    }

    @Test
    void anExtrusionIsEvenAlongItsDirection() {
        Solution solution = ending(Status.OPTIMAL, "manufacturing.extrusion=[1, 0]");
        assertTrue(Arrays.stream(solution.design().amount()).distinct().count() <= 12);
        Solution free = ending(Status.OPTIMAL, "");
        assertTrue(solution.lowerBound().orElseThrow() > 1.05 * free.compliance());
        List<String> faults =
                Runs.faults(Datasets.problem("two-loads-2d", Runs.with(SHEET, "manufacturing.extrusion=[1, 0]")), free);
        assertTrue(faults.stream().anyMatch(fault -> fault.contains("symmetry or extrusion")), faults.toString());
    }

    @Test
    void aLimitOutOfReachIsProvenSo() {
        ending(Status.INFEASIBLE, MIRROR + "optimize={minimize: volume, complianceLimit: 1}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "design.model=fmo",
                "manufacturing.symmetry.0.through=[0, 0.3]",
                "constraints.stress={limit: 9}",
                "solver.direction=hkm"
            })
    void whatItDoesNotServeIsRefused(String more) {
        assertThrows(InputException.class, () -> Datasets.problem("two-loads-2d", Runs.with(SHEET, MIRROR + more)));
    }
}
