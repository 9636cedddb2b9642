package org.freematerial.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.store.result.Run;

/** The thicknesses of a shell's layers: those of the design, or after an analysis the plies of its sections. */
final class Layers {
    private final int count;
    private final int[] sectionOf;
    /** By section and layer. */
    private final double[][] thicknesses;

    Layers(Run run) {
        Model model = run.structure().model();
        count = run.solution().design().layers();
        sectionOf = model.sectionOf();
        thicknesses = model.sections().stream()
                .map(section -> run.problem()
                        .map(problem -> Arrays.stream(problem.design().layerFractions())
                                .map(fraction -> fraction * section.thickness())
                                .toArray())
                        .orElseGet(() -> ofPlies(section)))
                .map(given -> Arrays.copyOf(given, count))
                .toArray(double[][]::new);
    }

    private static double[] ofPlies(Section section) {
        return section instanceof Section.Shell shell && !shell.plies().isEmpty()
                ? shell.plies().stream().mapToDouble(Section.Ply::thickness).toArray()
                : new double[] {section.thickness()};
    }

    int count() {
        return count;
    }

    /** Of one layer, or of {@link AmountScale#ALL_LAYERS} together. */
    double thickness(int element, int layer) {
        double[] ofSection = thicknesses[sectionOf[element]];
        return layer == AmountScale.ALL_LAYERS ? Arrays.stream(ofSection).sum() : ofSection[layer];
    }

    boolean varies() {
        return Arrays.stream(sectionOf)
                .anyMatch(section -> !Arrays.equals(thicknesses[section], thicknesses[sectionOf[0]]));
    }

    /** One number, or the range over the elements. */
    String thickness(int layer) {
        DoubleSummaryStatistics range = IntStream.range(0, sectionOf.length)
                .mapToDouble(element -> thickness(element, layer))
                .summaryStatistics();
        String least = NumberText.text(range.getMin(), 4);
        String most = NumberText.text(range.getMax(), 4);
        return least.equals(most) ? most : least + " to " + most;
    }

    String name(int layer) {
        return (layer + 1) + (count == 1 ? "" : layer == 0 ? " (bottom)" : layer == count - 1 ? " (top)" : "");
    }

    /** All layers together, and then each, if there are several. */
    List<Plot.Variant> variants() {
        return count == 1
                ? List.of(Plot.Variant.ONLY)
                : IntStream.range(AmountScale.ALL_LAYERS, count)
                        .mapToObj(layer -> new Plot.Variant(
                                "Layer",
                                (layer == AmountScale.ALL_LAYERS ? "All layers" : name(layer)) + ", " + thickness(layer)
                                        + " thick",
                                layer))
                        .toList();
    }
}
