package org.freematerial.design;

import java.util.Arrays;
import java.util.List;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.InitialStrains;
import org.freematerial.fem.assembly.Members;
import org.freematerial.linalg.MatrixPart;
import org.freematerial.linalg.small.Products;

/** Folds the initial strains of the parts that no design changes into the loads, and a constant for each load case. */
final class Imposed {
    private Imposed() {}

    /**
     * Adds their B' X e0 to the free loads, and returns 2 f'u0 - e0' X e0.
     *
     * @param cold the stiffness of springs and drilling rotations, which only a prescribed motion strains
     */
    static double[] fold(
            Structure structure,
            List<FilledPatch> passive,
            List<MatrixPart> cold,
            CaseVectors vectors,
            double[] loads) {
        double[] offsets = new double[structure.cases()];
        if (!structure.isStrained()) {
            return offsets;
        }
        List<InitialStrains.Effect> effects = passive.stream()
                .map(filled -> InitialStrains.effect(filled, offsets.length))
                .toList();
        for (int loadCase = 0; loadCase < offsets.length; loadCase++) {
            double[] forces = new double[structure.rows() * structure.components()];
            double[] motion = structure.motion(loadCase);
            if (motion.length > 0) {
                double[] reversed = Arrays.stream(motion).map(value -> -value).toArray();
                cold.forEach(part -> part.addProduct(reversed, 1, forces));
                offsets[loadCase] =
                        2 * CaseVectors.dot(structure.nodalLoad(loadCase), motion) + CaseVectors.dot(forces, motion);
            }
            offsets[loadCase] -= Members.addInitial(structure, loadCase, forces);
            for (int i = 0; i < effects.size(); i++) {
                passive.get(i).patch().addTo(forces, effects.get(i).forces()[loadCase]);
                offsets[loadCase] -= effects.get(i).energies()[loadCase];
            }
            double[] sum = vectors.extract(loads, loadCase);
            Products.add(sum.length, 1, structure.hold(loadCase, structure.restrict(forces, 1)), 0, sum, 0);
            vectors.insert(sum, loadCase, loads);
        }
        return offsets;
    }
}
