package org.freematerial.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.freematerial.diagnostics.Origin;

/** The thickness and material of a group of elements. A mesh without materials has sections without them. */
public sealed interface Section {
    Origin origin();

    /** 1 in a solid. */
    double thickness();

    /** Its one material, or those of its plies, or none. */
    List<Material> materials();

    default boolean hasMaterial() {
        return !materials().isEmpty();
    }

    /** The mass for a unit of an element's own measure: volume in a solid, area in a plane or a shell. */
    double mass();

    /** A solid, or a plane in plane stress or plane strain. */
    record Continuum(Origin origin, double thickness, boolean planeStrain, Optional<Material> material)
            implements Section {
        @Override
        public List<Material> materials() {
            return material.stream().toList();
        }

        @Override
        public double mass() {
            return thickness * material.map(Material::massDensity).orElse(0.0);
        }
    }

    /**
     * A shell. Heights and angles refer to the normal that the element's nodes give by the right-hand rule.
     *
     * @param offset the height of the middle of the section above the nodes
     * @param plies from the bottom up, with thicknesses that add up to the section's; empty without a material
     * @param reference a global direction whose projection on the element is the angle zero of the plies; when empty,
     *     the side from the element's first node to its second
     * @param bendingFactor multiplies the bending stiffness about the middle of the section (Nastran's 12 I / T^3)
     * @param shearFactor multiplies the transverse shear stiffness (Nastran's TS / T)
     * @param extraMass non-structural mass for a unit of area
     */
    record Shell(
            Origin origin,
            double thickness,
            double offset,
            List<Ply> plies,
            double[] reference,
            double bendingFactor,
            double shearFactor,
            double extraMass)
            implements Section {
        public static final double SHEAR_CORRECTION = 5.0 / 6;

        /** One material, or none, about the nodes. */
        public static Shell homogeneous(Origin origin, double thickness, Optional<Material> material) {
            List<Ply> plies =
                    material.stream().map(only -> new Ply(only, thickness, 0)).toList();
            return new Shell(origin, thickness, 0, plies, new double[0], 1, SHEAR_CORRECTION, 0);
        }

        @Override
        public List<Material> materials() {
            return plies.stream().map(Ply::material).toList();
        }

        @Override
        public double mass() {
            return extraMass + plies.stream().mapToDouble(Ply::mass).sum();
        }

        /**
         * This section of one ply, with its angle, density, expansion and transverse shear, but another stiffness. Each matrix
         * is 3 x 3, in Mandel notation and the ply's axes, and about the middle of the section.
         *
         * @param coupling the membrane forces of a curvature k, where the strain at the height z is e + z k
         * @return empty when no three plies have that stiffness, as when it is not positive definite
         */
        public Optional<Shell> withStiffness(double[] membrane, double[] coupling, double[] bending) {
            return Sandwich.of(this, membrane, coupling, bending);
        }

        /** The integral of density times height above the nodes. */
        public double massMoment() {
            double moment = extraMass * offset;
            double bottom = offset - thickness / 2;
            for (Ply ply : plies) {
                moment += ply.mass() * (bottom + ply.thickness() / 2);
                bottom += ply.thickness();
            }
            return moment;
        }
    }

    /**
     * One layer of a shell.
     *
     * @param angle in radians, from the section's reference to the material's first axis
     */
    record Ply(Material material, double thickness, double angle) {
        double mass() {
            return material.massDensity() * thickness;
        }

        /** The strain of a degree, in axes from whose first the section's reference is turned by an angle. */
        public double[] expansion(double zero) {
            double cos = Math.cos(zero + angle);
            double sin = Math.sin(zero + angle);
            return Elasticity.rotateStrain(
                    Arrays.copyOf(material.expansion(), 3), new double[] {cos, sin, 0, -sin, cos, 0, 0, 0, 1});
        }
    }
}
