package org.freematerial.fem.shell;

import java.util.Arrays;
import java.util.Optional;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Material;
import org.freematerial.fem.Section;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Square;
import org.freematerial.mesh.ElementType;

/**
 * A section cut into layers. The material of a layer of thickness t is two blocks, whole and by rows: t C in the surface
 * and t D / 2 across it. D acts on the tensor's shear strain and so is four times the shear moduli (Weldeyesus and Stolpe,
 * chapter 6 of the thesis, equation 7). The trace of the blocks is the layer's amount.
 *
 * @param faces the heights above the nodes of the bottom and of the top of each layer
 * @param bendingFactor multiplies the bending stiffness about the middle
 * @param shearFactor the shear correction
 * @param bendingOverShear the ratio of the two stiffnesses, a squared length
 */
public record Layup(double[] faces, double bendingFactor, double shearFactor, double bendingOverShear) {
    /** The numbers in the two blocks of a layer. */
    public static final int ENTRIES = 9 + 4;

    /**
     * Layers of free material, which have these fractions of the thickness. The ratio of stiffnesses is that of a
     * homogeneous plate with Poisson's ratio 0.3, t^2 / (6 (5 / 6) (1 - 0.3)), since the strains must not depend on the
     * design.
     */
    public static Layup ofFractions(Section.Shell section, double[] fractions) {
        double t = section.thickness();
        double[] thicknesses = Arrays.stream(fractions).map(part -> part * t).toArray();
        return new Layup(faces(section, thicknesses), 1, Section.Shell.SHEAR_CORRECTION, t * t / 3.5);
    }

    /** A layer for each ply, and then layers without thickness up to a count. */
    public static Layup ofPlies(Section.Shell section, int layers) {
        double[] thicknesses =
                section.plies().stream().mapToDouble(Section.Ply::thickness).toArray();
        double[] faces = faces(section, Arrays.copyOf(thicknesses, layers));
        double bending = 0;
        double shear = 0;
        Optional<double[]> sandwich = SandwichShear.moduli(section);
        for (int ply = 0; ply < thicknesses.length; ply++) {
            Material material = section.plies().get(ply).material();
            double[] c = material.tensor();
            double meanModulus = (3 * (c[0] + c[4]) + 2 * (c[1] + c[8])) / 8;
            double t = thicknesses[ply];
            double z = faces[ply] + t / 2 - section.offset();
            bending += meanModulus * t * (z * z + t * t / 12);
            shear += t * Square.trace(2, sandwich.orElse(material.transverseShear()), 0) / 2;
        }
        double ratio = section.bendingFactor() * bending / (section.shearFactor() * shear);
        return new Layup(faces, section.bendingFactor(), section.shearFactor(), ratio);
    }

    private static double[] faces(Section.Shell section, double[] thicknesses) {
        double[] faces = new double[thicknesses.length + 1];
        faces[0] = section.offset() - section.thickness() / 2;
        for (int layer = 0; layer < thicknesses.length; layer++) {
            faces[layer + 1] = faces[layer] + thicknesses[layer];
        }
        return faces;
    }

    public int layers() {
        return faces.length - 1;
    }

    public double thickness(int layer) {
        return faces[layer + 1] - faces[layer];
    }

    /** Adds to each layer's blocks the plies that lie in it, in the frame of the element with these node coordinates. */
    public void addPlies(Section.Shell section, ElementType type, double[] xyz, double[] cells, int at) {
        double zero = angleZero(section, type, xyz);
        double bottom = faces[0];
        Optional<double[]> sandwich = SandwichShear.moduli(section).map(moduli -> rotate(moduli, zero));
        for (Section.Ply ply : section.plies()) {
            double[] inPlane = Elasticity.rotate(ply.material().tensor(), zero + ply.angle());
            double[] moduli = sandwich.orElseGet(() -> rotate(ply.material().transverseShear(), zero + ply.angle()));
            for (int layer = 0, to = at; layer < layers(); layer++, to += ENTRIES) {
                double shared = Math.min(faces[layer + 1], bottom + ply.thickness()) - Math.max(faces[layer], bottom);
                for (int k = 0; k < ENTRIES && shared > 0; k++) {
                    cells[to + k] += shared * (k < 9 ? inPlane[k] : 2 * moduli[k - 9]);
                }
            }
            bottom += ply.thickness();
        }
    }

    private static double angleZero(Section.Shell section, ElementType type, double[] xyz) {
        Vec reference = section.reference().length > 0
                ? Vec.at(section.reference(), 0)
                : Vec.at(xyz, 1).minus(Vec.at(xyz, 0));
        return new ShellFrame().place(type, xyz).angleOf(reference);
    }

    /** For each ply, the height of its top and then the three strains of a degree, in the frame of an element. */
    public static double[] expansions(Section.Shell section, ElementType type, double[] xyz) {
        double zero = angleZero(section, type, xyz);
        double[] plies = new double[4 * section.plies().size()];
        double top = section.offset() - section.thickness() / 2;
        for (int k = 0; k < section.plies().size(); k++) {
            top += section.plies().get(k).thickness();
            plies[4 * k] = top;
            System.arraycopy(section.plies().get(k).expansion(zero), 0, plies, 4 * k + 1, 3);
        }
        return plies;
    }

    /** One component of the mean of such {@link #expansions} through a layer. */
    public double meanExpansion(int layer, double[] plies, int component) {
        double sum = 0;
        for (int at = 0; at < plies.length; at += 4) {
            double shared =
                    Math.min(faces[layer + 1], plies[at]) - Math.max(faces[layer], at == 0 ? faces[0] : plies[at - 4]);
            sum += shared > 0 ? shared / thickness(layer) * plies[at + 1 + component] : 0;
        }
        return sum;
    }

    /** What multiplies the curvature, from the section's middle, at a height that is given in a layer's thicknesses from its own. */
    public double lever(int layer, double height) {
        return Math.sqrt(bendingFactor)
                * (faces[layer] + (0.5 + height) * thickness(layer) - (faces[0] + faces[layers()]) / 2);
    }

    static double[] rotate(double[] g, double angle) {
        double mean = (g[0] + g[3]) / 2;
        double half = (g[0] - g[3]) / 2;
        double along = half * Math.cos(2 * angle) - g[1] * Math.sin(2 * angle);
        double across = half * Math.sin(2 * angle) + g[1] * Math.cos(2 * angle);
        return new double[] {mean + along, across, across, mean - along};
    }
}
