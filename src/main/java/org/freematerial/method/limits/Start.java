package org.freematerial.method.limits;

import java.util.Arrays;
import java.util.List;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.method.Workshop;

/** The first design of a {@link Search}: strictly within the bounds, and nowhere as weak as an optimum is. */
final class Start {
    private Start() {}

    /** One amount in every cell, isotropic. */
    static List<FilledPatch> uniform(Workshop workshop, double amount) {
        Blocks blocks = workshop.domain().blocks();
        return workshop.domain().patches().stream()
                .map(patch -> FilledPatch.isotropic(patch, amount / blocks.order()))
                .toList();
    }

    /** The amount that is this share of the way from the least to the most. */
    static double between(Workshop workshop, double share) {
        CellBounds bounds = workshop.bounds();
        return bounds.bounded(workshop.domain().blocks()) * (bounds.min() + share * (bounds.max() - bounds.min()));
    }

    /** That amount, or a near one that is well inside the bounds. */
    static double inside(Workshop workshop, double amount) {
        return Math.max(between(workshop, 1e-4), Math.min(between(workshop, 0.9), amount));
    }

    /** A design, mixed with a share of the uniform one of its volume. */
    static List<FilledPatch> blend(Workshop workshop, List<FilledPatch> design, double share) {
        double mean = design.stream().mapToDouble(FilledPatch::volume).sum()
                / workshop.domain().cellVolume();
        List<FilledPatch> blend = uniform(workshop, inside(workshop, mean));
        for (int index = 0; index < blend.size(); index++) {
            double[] cells = blend.get(index).cells();
            double[] own = design.get(index).cells();
            Arrays.setAll(cells, i -> share * cells[i] + (1 - share) * own[i]);
        }
        return blend;
    }

    /** Scales each cell by a factor above 1, or as far as its bound allows. */
    static List<FilledPatch> scaled(Workshop workshop, List<FilledPatch> design, double factor) {
        Blocks blocks = workshop.domain().blocks();
        CellBounds bounds = workshop.bounds();
        LargestEigenvalue finder = new LargestEigenvalue();
        return design.stream()
                .map(filled -> {
                    double[] cells = filled.cells().clone();
                    for (int at = 0; at < cells.length; at += blocks.entries()) {
                        double size = bounds.onEigenvalues()
                                ? blocks.largestEigenvalue(cells, at, finder)
                                : blocks.trace(cells, at);
                        double scale = Math.max(1, Math.min(factor, 0.9 * bounds.max() / size));
                        for (int i = at; i < at + blocks.entries(); i++) {
                            cells[i] *= scale;
                        }
                    }
                    return new FilledPatch(filled.patch(), cells);
                })
                .toList();
    }
}
