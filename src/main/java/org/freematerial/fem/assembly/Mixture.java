package org.freematerial.fem.assembly;

import java.util.Arrays;
import java.util.List;
import org.freematerial.fem.shell.MidSurface;

/**
 * A shell element whose one cell mixes given sections: each 1 by 1 block is the thickness of one of them.
 *
 * @param sections for each block, the 8 by 8 stiffness of a unit of thickness, for the strains of a {@link MidSurface}.
 *     It has blocks of 3, 3 and 2 on its diagonal and nothing else
 * @param seats of each element
 * @param directors a unit vector for each entry of the patch's connectivity
 * @param bendingOverShear the ratio of these stiffnesses, a squared length
 */
public record Mixture(List<double[]> sections, List<MidSurface.Seat> seats, double[] directors, double bendingOverShear)
        implements Kinematics {
    @Override
    public int components() {
        return 6;
    }

    @Override
    public Blocks blocks() {
        int[] sizes = new int[sections.size()];
        Arrays.fill(sizes, 1);
        return new Blocks(sizes);
    }

    @Override
    public StrainOperator operator(Patch patch) {
        return new MixtureOperator(patch, this);
    }

    /** The stiffness of the cell whose blocks start at an offset. */
    public void sum(double[] cells, int at, double[] section) {
        Arrays.fill(section, 0);
        for (int block = 0; block < sections.size(); block++) {
            double[] own = sections.get(block);
            for (int k = 0; k < section.length; k++) {
                section[k] += cells[at + block] * own[k];
            }
        }
    }
}
