package org.freematerial.method.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Operator;
import org.freematerial.solve.linear.CaseInverse;
import org.freematerial.solve.linear.LinearSolvers;

/** Approximates the inverse of one matrix in every load case. Cases with the same supports share a factor or a hierarchy. */
final class CasePreconditioner implements Operator<double[]> {
    private final Structure structure;
    private final CaseVectors vectors;
    private final List<Group> groups = new ArrayList<>();

    private record Group(int first, CaseInverse inverse) {}

    CasePreconditioner(Domain domain, LinearSolvers solvers) {
        structure = domain.structure();
        vectors = domain.vectors();
        for (int loadCase = 0; loadCase < vectors.cases(); loadCase++) {
            int[] held = structure.held(loadCase);
            int[] alike = IntStream.range(0, vectors.cases())
                    .filter(other -> Arrays.equals(structure.held(other), held))
                    .toArray();
            if (alike[0] == loadCase) {
                groups.add(new Group(loadCase, solvers.forCases(structure.layoutOf(loadCase), alike)));
            }
        }
    }

    /** For a free matrix of one load case, with the supports that all share. */
    void prepare(BlockMatrix matrix) {
        for (Group group : groups) {
            int first = group.first;
            group.inverse.prepare(structure.held(first).length == 0 ? matrix : structure.hold(first, matrix.copy()));
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        groups.forEach(group -> group.inverse.approximate(vectors.cases(), r, z));
    }
}
