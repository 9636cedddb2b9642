package org.freematerial.fem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.Vec;

/** The springs of a model, each as a stiffness k and a stretch g' u, so that its matrix is k g g'. */
final class Springs {
    private final Unknowns unknowns;
    private final List<Form> stretches = new ArrayList<>();
    private final List<Spring.Scalar> scalars = new ArrayList<>();

    Springs(Model model, Unknowns unknowns) {
        this.unknowns = unknowns;
        for (Spring spring : model.attachments().springs()) {
            if (spring instanceof Spring.Bushing bushing) {
                for (int dof = 0; dof < 6; dof++) {
                    Form stretch =
                            motion(bushing, bushing.first(), dof).add(-1, motion(bushing, bushing.second(), dof));
                    add(spring.origin(), bushing.stiffness()[dof], stretch);
                }
            } else {
                Spring.Scalar scalar = (Spring.Scalar) spring;
                add(spring.origin(), scalar.stiffness(), unknowns.sum(scalar.terms()));
            }
        }
    }

    private Form motion(Spring.Bushing bushing, int node, int dof) {
        if (node == Spring.GROUND) {
            return new Form();
        }
        double[] axis = Vec.at(bushing.axes(), dof % 3).toArray();
        return dof < 3 ? unknowns.translationAt(node, bushing.point(), axis) : unknowns.rotation(node, axis);
    }

    private void add(Origin origin, double stiffness, Form stretch) {
        if (!(stiffness >= 0 && Double.isFinite(stiffness))) {
            throw new InputException(origin, "this spring has the stiffness " + stiffness, "Make it positive");
        }
        if (stiffness > 0 && stretch.size() > 0) {
            stretches.add(stretch);
            scalars.add(new Spring.Scalar(origin, stiffness, unknowns.terms(stretch)));
        }
    }

    List<Spring.Scalar> scalars() {
        return scalars;
    }

    List<Form> stretches() {
        return stretches;
    }

    /** The rows that each spring couples. */
    Cliques cliques() {
        return Cliques.of(stretches.stream()
                .map(stretch -> IntStream.range(0, stretch.size())
                        .map(k -> stretch.unknown(k) / unknowns.components)
                        .distinct()
                        .toArray())
                .toList());
    }

    /** For each spring, sqrt(k) g in global axes. */
    List<Form> roots() {
        List<Form> roots = new ArrayList<>();
        for (int s = 0; s < stretches.size(); s++) {
            Form local = stretches.get(s);
            double scale = Math.sqrt(scalars.get(s).stiffness());
            Form root = new Form();
            for (int k = 0; k < local.size(); k++) {
                root.add(scale * local.coefficient(k), unknowns.inGlobalAxes(local.unknown(k)));
            }
            roots.add(root);
        }
        return roots;
    }

    /** In global axes. */
    Optional<BlockMatrix> stiffness() {
        if (stretches.isEmpty()) {
            return Optional.empty();
        }
        int c = unknowns.components;
        BlockPattern pattern = cliques().pattern(unknowns.rows());
        BlockMatrix matrix = BlockMatrix.zero(pattern, c);
        for (Form root : roots()) {
            for (int a = 0; a < root.size(); a++) {
                for (int b = 0; b < root.size(); b++) {
                    int i = root.unknown(a);
                    int j = root.unknown(b);
                    if (i / c >= j / c) {
                        matrix.values()[(pattern.find(i / c, j / c) * c + i % c) * c + j % c] +=
                                root.coefficient(a) * root.coefficient(b);
                    }
                }
            }
        }
        return Optional.of(matrix);
    }
}
