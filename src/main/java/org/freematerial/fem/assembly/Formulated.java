package org.freematerial.fem.assembly;

import java.util.Arrays;
import java.util.List;
import org.freematerial.fem.Formulation;
import org.freematerial.fem.Model;

/** For an analysis: plane or solid elements whose one block is their own tensor, each with its formulation. */
public record Formulated(int components, List<Formulation> formulations, List<double[]> tensors) implements Kinematics {
    public static Formulated of(Model model, int[] elements) {
        return new Formulated(
                model.kind().components(),
                Arrays.stream(elements).mapToObj(model.formulations()::get).toList(),
                Arrays.stream(elements)
                        .mapToObj(e -> model.section(e).materials().get(0).tensor())
                        .toList());
    }

    @Override
    public Blocks blocks() {
        return new Blocks(tensorSize());
    }

    @Override
    public StrainOperator operator(Patch patch) {
        return new FormulatedOperator(patch, this);
    }
}
