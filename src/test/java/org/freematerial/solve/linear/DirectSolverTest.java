package org.freematerial.solve.linear;

import org.freematerial.linalg.Lattice;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Workers;

class DirectSolverTest extends LinearSolverContract {
    @Override
    LinearSolver create(Lattice lattice, NodeLayout layout, Workers workers) {
        return create(SolverKind.DIRECT, lattice, layout, workers);
    }
}
