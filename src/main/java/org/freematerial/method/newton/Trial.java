package org.freematerial.method.newton;

import java.util.List;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.response.Deformation;

/**
 * A design in equilibrium.
 *
 * @param response its volume and its compliances
 * @param energies u'Au in each load case, which is its compliance unless it has initial strains
 * @param others the B of each inequality
 * @param penalties the value of each one's penalty, once they are found
 */
record Trial(
        BlockMatrix stiffness,
        Deformation deformation,
        double[] response,
        double[] energies,
        List<BlockMatrix> others,
        List<MatrixPenalty.Value> penalties) {}
