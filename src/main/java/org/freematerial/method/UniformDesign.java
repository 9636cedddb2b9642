package org.freematerial.method;

import java.util.List;
import java.util.OptionalDouble;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.response.Equilibrium;

/** The designs with one amount in every cell. */
public final class UniformDesign {
    private UniformDesign() {}

    /** Of a multiple of the identity. */
    public static List<FilledPatch> isotropic(Domain domain, double amount) {
        return domain.patches().stream()
                .map(patch ->
                        FilledPatch.isotropic(patch, amount / domain.blocks().order()))
                .toList();
    }

    /** Of the sections' own materials. */
    public static List<FilledPatch> ofSections(Domain domain, double amount) {
        return domain.patches().stream()
                .map(patch -> ofSections(domain, patch, amount))
                .toList();
    }

    private static FilledPatch ofSections(Domain domain, Patch patch, double amount) {
        Blocks blocks = domain.blocks();
        FilledPatch own = domain.model().own(patch);
        for (int at = 0; at < own.cells().length; at += blocks.entries()) {
            double factor = amount / blocks.trace(own.cells(), at);
            for (int i = at; i < at + blocks.entries(); i++) {
                own.cells()[i] *= factor;
            }
        }
        return own;
    }

    /** The compliance of the sections' own materials in so much volume; empty if the solver does not converge. */
    public static OptionalDouble compliance(Setup setup, double volume) {
        Domain domain = setup.domain();
        Equilibrium.Response response = setup.withDesign(
                patch -> ofSections(domain, patch, volume / domain.cellVolume()),
                shards -> new Equilibrium(domain, setup.stiffness(), "uniform design", shards)
                        .solveSound(Equilibrium.ACCURATE));
        return response.converged()
                ? OptionalDouble.of(domain.combine(
                        response.compliances(), setup.problem().goal().worstCase()))
                : OptionalDouble.empty();
    }
}
