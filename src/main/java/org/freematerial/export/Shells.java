package org.freematerial.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.freematerial.fem.Material;
import org.freematerial.fem.Section;
import org.freematerial.fem.shell.Layup;
import org.freematerial.mesh.ElementType;

/** Shell sections that are as stiff as a given one, in forms that a deck can hold. */
final class Shells {
    /** A triangle whose first side is the first axis of its frame. */
    private static final double[] FLAT = {0, 0, 0, 1, 0, 0, 0, 1, 0};

    private Shells() {}

    /** Thicker by the root of the factor on its bending, and as much softer. */
    static Section.Shell withoutBendingFactor(Section.Shell shell, Subject subject) {
        subject.warn("A shell that scales its bending stiffness is written with another thickness. It has the same"
                + " stiffness and mass, and other stresses.");
        double root = Math.sqrt(shell.bendingFactor());
        UnaryOperator<double[]> softer =
                moduli -> Arrays.stream(moduli).map(modulus -> modulus / root).toArray();
        List<Section.Ply> plies = new ArrayList<>();
        for (Section.Ply ply : shell.plies()) {
            Material own = ply.material();
            Material material = new Material(
                    own.name(),
                    softer.apply(own.tensor()),
                    softer.apply(own.transverseShear()),
                    own.massDensity() / root,
                    own.expansion());
            plies.add(new Section.Ply(material, root * ply.thickness(), ply.angle()));
        }
        return with(shell, root * shell.thickness(), plies, shell.reference());
    }

    /** One ply as two. CalculiX loads and holds an offset shell at its middle, but at its nodes where two offsets meet. */
    static Section.Shell halved(Section.Shell shell) {
        Section.Ply whole = shell.plies().get(0);
        Section.Ply half = new Section.Ply(whole.material(), whole.thickness() / 2, whole.angle());
        return with(shell, shell.thickness(), List.of(half, half), shell.reference());
    }

    /**
     * For plies that become elements of their own, whose transverse shear adds up. Unlike plies, as of a sandwich, yield
     * more than that, so each gets the moduli of the whole section.
     */
    static Section.Shell loose(Section.Shell shell) {
        double[] first = shell.materials().get(0).transverseShear();
        if (shell.materials().stream().allMatch(material -> Arrays.equals(material.transverseShear(), first))) {
            return shell;
        }
        List<Section.Ply> plies = new ArrayList<>();
        for (Section.Ply ply : shell.plies()) {
            // Seen from the ply's own axes, the angle zero is turned back by its angle.
            double[] zero = {Math.cos(ply.angle()), -Math.sin(ply.angle()), 0};
            Section.Shell seen = with(shell, shell.thickness(), shell.plies(), zero);
            double[] blocks = new double[Layup.ENTRIES];
            Layup.ofFractions(seen, new double[] {1}).addPlies(seen, ElementType.TRI3, FLAT, blocks, 0);
            double[] moduli = Arrays.stream(blocks, 9, Layup.ENTRIES)
                    .map(entry -> entry / (2 * shell.thickness()))
                    .toArray();
            Material own = ply.material();
            plies.add(new Section.Ply(
                    new Material(own.name(), own.tensor(), moduli, own.massDensity(), own.expansion()),
                    ply.thickness(),
                    ply.angle()));
        }
        return with(shell, shell.thickness(), plies, shell.reference());
    }

    private static Section.Shell with(
            Section.Shell shell, double thickness, List<Section.Ply> plies, double[] reference) {
        return new Section.Shell(
                shell.origin(), thickness, shell.offset(), plies, reference, 1, shell.shearFactor(), shell.extraMass());
    }
}
