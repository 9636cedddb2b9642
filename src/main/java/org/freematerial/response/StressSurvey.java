package org.freematerial.response;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.mesh.Mesh;

/**
 * The stresses of a design against their limit.
 *
 * @param ratios for each cell of the mesh, the largest factor by which they are beyond it; 0 in passive elements
 * @param largest the largest measure, in units of stress
 */
public record StressSurvey(double[] ratios, double largest) {
    private static final int NAMED = 5;

    /** By one job. */
    public static StressSurvey of(
            Domain domain, String job, Shards<? extends MaterialShard> shards, Deformation deformation) {
        double[] ratios =
                new double[domain.structure().mesh().elements() * domain.model().layers()];
        double[] largest = {0};
        shards.collect(job, deformation, StressSurvey::ofShard, (part, index) -> {
            domain.patches().get(index).placeByElement(part.ratios, ratios);
            largest[0] = Math.max(largest[0], part.largest);
        });
        return new StressSurvey(ratios, largest[0]);
    }

    private static StressSurvey ofShard(MaterialShard shard, Deformation deformation) {
        LoadedElement element = new LoadedElement(shard.filled(), deformation);
        double[] ratios = new double[shard.patch().cells()];
        double[] largest = {0};
        element.forEachCell((layer, loadCase, first) -> {
            int cell = element.index() * element.layers + layer;
            for (int i = 0; i < element.meter.count(); i++) {
                ratios[cell] = Math.max(ratios[cell], element.meter.ratio(i));
                largest[0] = Math.max(largest[0], element.meter.stress(i));
            }
        });
        return new StressSurvey(ratios, largest[0]);
    }

    public double largestRatio() {
        return Arrays.stream(ratios).max().orElse(0);
    }

    /** The elements that are furthest beyond the limit, for a message. */
    public String worst(Mesh mesh) {
        int layers = ratios.length / mesh.elements();
        return IntStream.range(0, ratios.length)
                .filter(cell -> ratios[cell] > 1)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -ratios[cell]))
                .map(cell -> cell / layers)
                .distinct()
                .limit(NAMED)
                .map(mesh::describeElement)
                .collect(Collectors.joining(", "));
    }
}
