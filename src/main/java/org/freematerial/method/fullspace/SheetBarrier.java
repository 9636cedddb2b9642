package org.freematerial.method.fullspace;

import java.util.Arrays;
import org.freematerial.method.limits.Candidate;
import org.freematerial.response.Deformation;
import org.freematerial.response.LoadedElement;

/**
 * What a shard needs to evaluate the barrier problem (Kennedy, equation 10) at its thicknesses. A {@link Candidate} keeps
 * nothing else.
 *
 * @param aggregation rho, or 0
 */
record SheetBarrier(Thickness thickness, double aggregation, Deformation deformation) {
    /**
     * A shard's part of the merit function.
     *
     * @param barriers of each element, for a parameter of 1
     * @param forces A u, for each load case
     */
    record Value(double volume, double[] barriers, double[][] forces) {}

    double allowance(double t) {
        return 1 + deformation.rule().relaxation() / t;
    }

    static Value value(Candidate shard, SheetBarrier sheet) {
        LoadedElement element = new LoadedElement(shard.filled(), sheet.deformation);
        MatrixBarrier barrier = MatrixBarrier.of(element, sheet.aggregation);
        double[] barriers = Arrays.stream(shard.filled().cells())
                .map(t -> -Math.log(sheet.thickness.above(t)) - Math.log(sheet.thickness.below(t)))
                .toArray();
        double[][] forces = new double[element.strains.length][shard.patch().newVector(1).length];
        double[] stress = element.view.newStrains();
        element.forEachCell((layer, loadCase, first) -> {
            barriers[element.index()] += barrier.value(loadCase, sheet.allowance(element.material[0]));
            element.view.addStress(element.material, element.strains[loadCase], stress);
            element.view.moveToForces(stress, forces[loadCase]);
        });
        return new Value(shard.filled().volume(), barriers, forces);
    }
}
