package org.freematerial.method.published;

import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.method.interior.Assembled;
import org.freematerial.method.interior.Sweep;
import org.freematerial.response.SystemMatrix;

/** The Newton matrix of the HKM direction, A + 2 J W J', whose cells' weights W are symmetric. */
public final class WeightedSystem extends Assembled {
    private record Weighing() implements Recipe<Boolean> {
        @Override
        public Former<Boolean> begin(Sweep sweep, ElementMatrix matrix) {
            double[] weighed = sweep.view.newRows(sweep.width);
            return new Former<>() {
                @Override
                public void add(double[] material, double[] coupling, double[] volumeGradient) {
                    sweep.weigh(volumeGradient, 0);
                    System.arraycopy(coupling, 0, weighed, 0, weighed.length);
                    for (int row = 0; row < sweep.view.rows(); row++) {
                        sweep.weigh(weighed, row * sweep.width);
                    }
                    matrix.add(material, weighed, coupling, sweep.width);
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
