package org.freematerial.deck.draft;

import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Material;

/**
 * A deck's elastic material in its own axes, before it is known what kind of element uses it.
 *
 * @param solid the 6 x 6 tensor; empty for a material that is defined only in a plane
 * @param sheet the 3 x 3 tensor in plane stress
 * @param transverseShear the 2 x 2 moduli for a shell
 */
public record Law(
        Origin origin,
        String name,
        boolean isotropic,
        double[] solid,
        double[] sheet,
        double[] transverseShear,
        double density) {

    public static Law isotropic(Origin origin, String name, double young, double poisson, double density) {
        double shear = young / (2 * (1 + poisson));
        double[] solid = Elasticity.isotropic(young, poisson);
        double[] sheet = Elasticity.isotropicSheet(young, poisson);
        return new Law(origin, name, true, solid, sheet, diagonal(shear, shear), density);
    }

    public static Law ofSolid(Origin origin, String name, double[] solid, double density) {
        return new Law(
                origin, name, false, solid, Elasticity.planeStress(solid), Elasticity.transverseShear(solid), density);
    }

    public static Law ofSheet(Origin origin, String name, double[] sheet, double[] transverseShear, double density) {
        return new Law(origin, name, false, new double[0], sheet, transverseShear, density);
    }

    /** The transverse shear moduli of an orthotropic ply. */
    public static double[] diagonal(double shear13, double shear23) {
        return new double[] {shear13, 0, 0, shear23};
    }

    public Law withTransverseShear(double[] moduli) {
        return new Law(origin, name, isotropic, solid, sheet, moduli, density);
    }

    /** For a solid element, with the material's axes along those of a frame. */
    public Material inSolid(Frame axes) {
        return new Material(name, turnedSolid(axes), density);
    }

    public Material inPlane(Frame axes, boolean planeStrain) {
        if (planeStrain) {
            return new Material(name, Elasticity.planeStrain(turnedSolid(axes)), density);
        }
        if (isotropic) {
            return new Material(name, stable(sheet), density);
        }
        if (solid.length > 0) {
            return new Material(name, Elasticity.planeStress(turnedSolid(axes)), density);
        }
        Vector normal = Vector.Z.times(Math.copySign(1, axes.z().z()));
        Frame flat = Frame.ofZX(Frame.Kind.RECTANGULAR, Vector.ZERO, normal, axes.x(), origin);
        return new Material(name, Elasticity.rotate(stable(sheet), flat.axes()), density);
    }

    public Material inShell() {
        return new Material(name, stable(sheet), stable(transverseShear), density);
    }

    private double[] turnedSolid(Frame axes) {
        if (solid.length == 0) {
            throw new InputException(
                    origin,
                    "material " + name
                            + " is defined for plane stress only, and a solid or plane strain element uses it",
                    "Give it constants in three dimensions");
        }
        return isotropic ? stable(solid) : Elasticity.rotate(stable(solid), axes.axes());
    }

    private double[] stable(double[] tensor) {
        if (!Elasticity.isStable(tensor) || density < 0) {
            throw new InputException(
                    origin,
                    "the constants of material " + name + " describe no stable material",
                    "Give positive moduli and density, and a Poisson's ratio above -1 and below 0.5");
        }
        return tensor;
    }
}
