package org.freematerial.fem.assembly;

import java.util.Arrays;
import java.util.List;
import org.freematerial.fem.Dof;
import org.freematerial.fem.PointMass;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Products;

/** The mass matrix of a model's point masses and members. */
public final class LumpedMasses {
    private static final List<Dof> DOFS = List.of(Dof.values());

    private LumpedMasses() {}

    /** Adds them to a nodal matrix of a structure that is {@linkplain Structure#forVibration ready} for that. */
    public static void addTo(Structure structure, BlockMatrix matrix) {
        Members.addMass(structure, matrix);
        int size = matrix.blockSize();
        for (PointMass mass : structure.model().attachments().pointMasses()) {
            double[] rigid = rigid(mass);
            for (int k = 0; k < rigid.length; k++) {
                int i = structure.unknown(mass.node(), DOFS.get(k / 6));
                int j = structure.unknown(mass.node(), DOFS.get(k % 6));
                if (i < 0 || j < 0 || rigid[k] == 0 || i / size < j / size) {
                    continue;
                }
                int block = matrix.pattern().find(i / size, j / size);
                matrix.values()[(block * size + i % size) * size + j % size] += rigid[k];
            }
        }
    }

    /** The centre moves by u + w x offset. */
    private static double[] rigid(PointMass mass) {
        double[] r = mass.offset();
        double[] motion = {1, 0, 0, 0, r[2], -r[1], 0, 1, 0, -r[2], 0, r[0], 0, 0, 1, r[1], -r[0], 0};
        double[] matrix = new double[36];
        Products.atb(6, 6, 3, motion, 0, motion, 0, matrix, 0);
        Arrays.setAll(matrix, k -> mass.mass() * matrix[k]);
        for (int k = 0; k < 9; k++) {
            matrix[21 + k / 3 * 6 + k % 3] += mass.inertia()[k];
        }
        return matrix;
    }
}
