package org.freematerial.optimize;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.junit.jupiter.api.Test;

/** An optimal linear tetrahedron resists one strain, so errors in equilibrium cost more here than on any other mesh. */
class TetrahedraTest {
    @Test
    void inexactSolvesCostFewIterations() {
        String[] bracket = {"loadCases.side=null", "loadCases.pull=null"};
        Solution direct = Runs.ending(Status.OPTIMAL, "bracket", Runs.with(bracket, "solver.linear=direct"));
        Solution iterative = Runs.ending(Status.OPTIMAL, "bracket", Runs.with(bracket, "solver.linear=multigrid"));
        assertTrue(iterative.iterations() <= direct.iterations() + 3, iterative.iterations() + " iterations");
        assertTrue(iterative.krylovIterations() < 1000, iterative.krylovIterations() + " Krylov iterations");
    }
}
