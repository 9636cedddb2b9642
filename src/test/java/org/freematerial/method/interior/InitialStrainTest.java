package org.freematerial.method.interior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.freematerial.diagnostics.InputException;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.optimize.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Designs for temperatures and prescribed motions, on a sheet of 2 by 1. */
class InitialStrainTest {
    private static final String LEFT = "{where: {box: [[0, 0], [0, 1]]}, fix: all}";
    private static final String RIGHT = "{where: {box: [[2, 0], [2, 1]]}, ";
    private static final String[] SHEET = {
        "mesh.box={size: [2, 1], cells: [12, 6]}",
        "design={material: {young: 1, poisson: 0, expansion: 0.01}}",
        "optimize.volumeFraction=0.4",
        "solver.tolerance=1e-6"
    };

    /** A bar stretched by d stores t E A d^2 / L, and an even sheet stores most. */
    @Test
    void aStretchedSheetStaysEven() {
        Solution solution = Runs.ending(
                Status.OPTIMAL,
                "two-loads-2d",
                Runs.with(
                        SHEET,
                        "design.model=vts; loadCases=[{loads: []}]; supports=[" + LEFT + ", " + RIGHT
                                + "fix: [x], move: {x: 0.1}}]"));
        assertEquals(-0.4 * 0.1 * 0.1 / 2, solution.compliance(), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "design.model=fmo",
                "design.model=density",
                "solver.linear=multigrid; solver.tolerance=1e-4",
                "solver.formulation=nested; solver.tolerance=1e-4",
                "loadCases.0.loads.1.temperature=1000",
                "optimize={minimize: volume, complianceLimit: 5}"
            })
    void heatBesideALoadHasAProvenOptimum(String more) {
        Solution solution = Runs.ending(
                Status.OPTIMAL,
                "two-loads-2d",
                Runs.with(
                        SHEET,
                        "supports=[" + LEFT + ", " + RIGHT
                                + "fix: all}]; loadCases=[{loads: [{where: {box: [[0.8, 1], [1.2, 1]]}, force: [0, -1]}, {temperature: 30}]}];"
                                + more));
        assertTrue(solution.iterations() < 40, solution.iterations() + " iterations");
    }

    @Test
    void freeExpansionLeavesNothingToDesign() {
        String[] free = Runs.with(
                SHEET,
                "supports=[{where: {box: [[0, 0], [0, 1]]}, fix: [x]}, {where: {box: [[0, 0], [2, 0]]}, fix: [y]}]; loadCases=[{loads: [{temperature: 30}]}]");
        InputException refusal =
                assertThrows(InputException.class, () -> Runs.ending(Status.OPTIMAL, "two-loads-2d", free));
        assertTrue(refusal.getMessage().contains("nothing resists"), refusal.getMessage());
    }
}
