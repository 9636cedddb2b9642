package org.freematerial.fem;

/**
 * A linear elastic material. {@link Elasticity} makes the tensors.
 *
 * @param tensor full and by rows, in Mandel notation: 6 x 6 in a solid and 3 x 3 in a plane (already reduced to plane
 *     stress or strain), both in global axes; 3 x 3 in plane stress and in the ply's axes for a shell
 * @param transverseShear for a shell, the 2 x 2 moduli for the engineering strains (13, 23) in the ply's axes, without
 *     shear correction; otherwise empty
 * @param massDensity 0 when it is not given
 * @param expansion the strain that a degree gives without stress, in the notation and the axes of the tensor; or empty
 */
public record Material(String name, double[] tensor, double[] transverseShear, double massDensity, double[] expansion) {
    public Material(String name, double[] tensor, double[] transverseShear, double massDensity) {
        this(name, tensor, transverseShear, massDensity, new double[0]);
    }

    /** A material for a solid or a plane. */
    public Material(String name, double[] tensor, double massDensity) {
        this(name, tensor, new double[0], massDensity);
    }

    public Material withExpansion(double... strain) {
        return new Material(name, tensor, transverseShear, massDensity, strain);
    }
}
