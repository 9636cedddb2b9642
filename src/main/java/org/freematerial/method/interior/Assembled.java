package org.freematerial.method.interior;

import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.response.SystemMatrix;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;

/** A + 2 J J' as one sparse matrix, whose blocks couple all load cases. */
public class Assembled implements NewtonMatrix<Boolean> {
    private final SystemMatrix matrix;

    private record Condensing() implements Recipe<Boolean> {
        @Override
        public Former<Boolean> begin(ElementPass pass, ElementMatrix matrix) {
            return new Former<>() {
                @Override
                public void add(double[] material, double[] coupling, double[] volumeGradient) {
                    matrix.add(material, coupling, coupling, pass.width);
                }

                @Override
                public Boolean extra() {
                    return true;
                }
            };
        }
    }

    public Assembled(SystemMatrix matrix) {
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
    public SystemMatrix sparse() {
        return matrix;
    }

    @Override
    public void prepare(NewtonSystem system, Border border) {
        matrix.prepare(SystemMatrix.NONE_HELD, border, true);
    }

    @Override
    public Solver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy.Residual accuracy) {
        return matrix.solver().solve(rightHandSide, solution, accuracy);
    }
}
