package org.freematerial.method.interior;

import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.fem.assembly.MatrixPart;
import org.freematerial.response.DriverMatrix;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.LinearSolver;

/** A + 2 J J' as one sparse matrix on the driver, whose blocks couple all load cases. */
public class Assembled implements NewtonMatrix<Boolean> {
    private final DriverMatrix matrix;

    private record Condensing() implements Recipe<Boolean> {
        @Override
        public Former<Boolean> begin(Sweep sweep, ElementMatrix matrix) {
            return new Former<>() {
                @Override
                public void add(double[] material, double[] coupling, double[] volumeGradient) {
                    matrix.add(material, coupling, coupling, sweep.width);
                }

                @Override
                public Boolean extra() {
                    return true;
                }
            };
        }
    }

    public Assembled(DriverMatrix matrix) {
        this.matrix = matrix;
    }

    @Override
    public Recipe<Boolean> recipe() {
        return new Condensing();
    }

    @Override
    public double damping() {
        return matrix.solver().iterates() ? DAMPING : 0;
    }

    @Override
    public void reset() {
        matrix.reset();
    }

    @Override
    public void add(MatrixPart part, Boolean extra) {
        matrix.add(part);
    }

    @Override
    public void prepare(NewtonSystem system, Border border) {
        matrix.prepareNearlySingular(matrix.finish(), border);
    }

    @Override
    public LinearSolver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy.Residual accuracy) {
        return matrix.solver().solve(rightHandSide, solution, accuracy);
    }

    @Override
    public String solverName() {
        return matrix.solver().name();
    }
}
