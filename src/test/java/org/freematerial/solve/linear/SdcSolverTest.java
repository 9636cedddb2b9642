package org.freematerial.solve.linear;

import org.freematerial.linalg.Lattice;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Workers;

class SdcSolverTest extends LinearSolverContract {
    @Override
    LinearSolver create(Lattice lattice, NodeLayout layout, Workers workers) {
        return create(SolverKind.SDC, lattice, layout, workers);
    }
}
