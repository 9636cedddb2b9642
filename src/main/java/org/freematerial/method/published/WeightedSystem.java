package org.freematerial.method.published;

import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.method.interior.Assembled;
import org.freematerial.method.interior.ElementPass;
import org.freematerial.response.SystemMatrix;

/** The Newton matrix of the HKM direction, A + 2 J W J', whose cells' weights W are symmetric. */
public final class WeightedSystem extends Assembled {
    private record Weighing() implements Recipe<Boolean> {
        @Override
        public Former<Boolean> begin(ElementPass pass, ElementMatrix matrix) {
            double[] weighed = pass.view.newRows(pass.width);
            return new Former<>() {
                @Override
                public void add(double[] material, double[] coupling, double[] volumeGradient) {
                    pass.weigh(volumeGradient, 0);
                    System.arraycopy(coupling, 0, weighed, 0, weighed.length);
                    for (int row = 0; row < pass.view.rows(); row++) {
                        pass.weigh(weighed, row * pass.width);
                    }
                    matrix.add(material, weighed, coupling, pass.width);
                }

                @Override
                public Boolean extra() {
                    return true;
                }
            };
        }
    }

    public WeightedSystem(SystemMatrix matrix) {
        super(matrix);
    }

    @Override
    public Recipe<Boolean> recipe() {
        return new Weighing();
    }

    @Override
    public double damping() {
        return 0;
    }
}
