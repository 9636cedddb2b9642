package org.freematerial.store.result;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.freematerial.design.Field;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.problem.Problem;
import org.freematerial.store.result.DataArray.Format;
import org.freematerial.store.result.DataArray.Place;

/** One value for a shell element from those of its layers. */
final class WholeSection {
    private final Model model;
    private final int layers;

    /** For each section, the share of its thickness in each layer. After an analysis, the layers are the plies. */
    private final List<double[]> fractions;

    WholeSection(Model model, Optional<Problem> problem) {
        this.model = model;
        fractions = model.sections().stream()
                .map(section ->
                        problem.map(given -> given.design().layerFractions()).orElseGet(() -> ofPlies(section)))
                .toList();
        layers = fractions.stream().mapToInt(shares -> shares.length).max().orElse(1);
    }

    private static double[] ofPlies(Section section) {
        return section instanceof Section.Shell shell
                ? shell.plies().stream()
                        .mapToDouble(ply -> ply.thickness() / shell.thickness())
                        .toArray()
                : new double[] {1};
    }

    int layers() {
        return layers;
    }

    /** The mean through the thickness; for the stress on a face, that on the shell's own. */
    DataArray array(String name, double[] values) {
        int elements = model.mesh().elements();
        int components = values.length / (elements * layers);
        List<double[]> weights = fractions.stream().map(weighting(name)).toList();
        return new DataArray(Place.CELL_DATA, name, Format.FLOAT64, components, elements, (element, component) -> {
            double[] ofLayer = weights.get(model.sectionOf()[element]);
            double sum = 0;
            for (int layer = 0; layer < ofLayer.length; layer++) {
                sum += ofLayer[layer] * values[(element * layers + layer) * components + component];
            }
            return sum;
        });
    }

    private static UnaryOperator<double[]> weighting(String name) {
        boolean top = name.startsWith(Field.TOP_STRESS);
        if (top || name.startsWith(Field.BOTTOM_STRESS)) {
            return shares -> {
                double[] outermost = new double[shares.length];
                outermost[top ? shares.length - 1 : 0] = 1;
                return outermost;
            };
        }
        // An amount has the layer's thickness in it already.
        return name.equals(DesignArrays.AMOUNT)
                ? shares ->
                        Arrays.stream(shares).map(share -> 1.0 / shares.length).toArray()
                : UnaryOperator.identity();
    }
}
