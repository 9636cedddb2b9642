package org.freematerial.deck.draft;

import java.util.Arrays;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Material;
import org.freematerial.fem.Member;
import org.freematerial.linalg.Vec;

/**
 * A deck's elastic material in its own axes, before it is known what kind of element uses it.
 *
 * @param solid the 6 x 6 tensor; empty for a material that is defined only in a plane
 * @param sheet the 3 x 3 tensor in plane stress
 * @param transverseShear the 2 x 2 moduli for a shell
 * @param expansion the six strains of a degree; empty in a deck without temperatures
 */
public record Law(
        Origin origin,
        String name,
        boolean isotropic,
        double[] solid,
        double[] sheet,
        double[] transverseShear,
        double density,
        double[] expansion) {
    private Law(
            Origin origin,
            String name,
            boolean isotropic,
            double[] solid,
            double[] sheet,
            double[] transverseShear,
            double density) {
        this(origin, name, isotropic, solid, sheet, transverseShear, density, new double[0]);
    }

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
        return new Law(origin, name, isotropic, solid, sheet, moduli, density, expansion);
    }

    /** From the engineering strains xx, yy, zz, yz, xz and xy, of which the last three may be left out. */
    public Law withExpansion(double... strains) {
        double[] mandel = Arrays.copyOf(strains, 6);
        Arrays.setAll(mandel, k -> k < 3 ? mandel[k] : mandel[k] / Math.sqrt(2));
        boolean alike =
                mandel[0] == mandel[1] && mandel[0] == mandel[2] && mandel[3] == 0 && mandel[4] == 0 && mandel[5] == 0;
        return new Law(origin, name, isotropic && alike, solid, sheet, transverseShear, density, mandel);
    }

    public boolean expands() {
        return Arrays.stream(expansion).anyMatch(strain -> strain != 0);
    }

    /** For a beam or a rod along the material's first axis. */
    public Member.Moduli inLine() {
        double[] c = stable(sheet);
        double determinant = c[0] * (c[4] * c[8] - c[5] * c[5])
                - c[1] * (c[1] * c[8] - c[5] * c[2])
                + c[2] * (c[1] * c[5] - c[4] * c[2]);
        return new Member.Moduli(
                determinant / (c[4] * c[8] - c[5] * c[5]), c[8] / 2, density, expands() ? expansion[0] : 0);
    }

    /** For a solid element, with the material's axes along those of a frame. */
    public Material inSolid(Frame axes) {
        return new Material(name, turnedSolid(axes), density).withExpansion(turnedExpansion(axes));
    }

    public Material inPlane(Frame axes, boolean planeStrain) {
        if (planeStrain) {
            double[] turned = turnedSolid(axes);
            return new Material(name, Elasticity.planeStrain(turned), density)
                    .withExpansion(
                            expands() ? Elasticity.planeStrainExpansion(turned, turnedExpansion(axes)) : new double[0]);
        }
        if (isotropic) {
            return new Material(name, stable(sheet), density).withExpansion(inSheet(expansion));
        }
        if (solid.length > 0) {
            return new Material(name, Elasticity.planeStress(turnedSolid(axes)), density)
                    .withExpansion(inSheet(turnedExpansion(axes)));
        }
        Vec normal = Vec.Z.times(Math.copySign(1, axes.z().z()));
        Frame flat = Frame.ofZX(Frame.Kind.RECTANGULAR, Vec.ZERO, normal, axes.x(), origin);
        return new Material(name, Elasticity.rotate(stable(sheet), flat.axes()), density)
                .withExpansion(inSheet(turnedExpansion(flat)));
    }

    public Material inShell() {
        return new Material(name, stable(sheet), stable(transverseShear), density).withExpansion(inSheet(expansion));
    }

    private double[] turnedExpansion(Frame axes) {
        return expansion.length == 0 || isotropic ? expansion : Elasticity.rotateStrain(expansion, axes.axes());
    }

    private static double[] inSheet(double[] strain) {
        return strain.length == 0 ? strain : new double[] {strain[0], strain[1], strain[5]};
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
