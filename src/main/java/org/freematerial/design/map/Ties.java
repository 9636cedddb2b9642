package org.freematerial.design.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.Manufacturing;

/**
 * The design elements that a symmetry or an extrusion gives one amount. Arrays over the elements are in the order in which
 * these were given.
 */
public final class Ties {
    private final int[] siteOf;
    private final double[] volumes;
    private final double[] sizes;

    /** For some elements of a mesh, with their volumes. */
    public Ties(Mesh mesh, Manufacturing rules, int[] elements, double[] volumes) {
        this.volumes = volumes;
        int[] all = new Sites(mesh, rules.symmetry(), rules.extrusion()).siteOf();
        int[] used = Arrays.stream(elements)
                .map(element -> all[element])
                .sorted()
                .distinct()
                .toArray();
        siteOf = Arrays.stream(elements)
                .map(element -> Arrays.binarySearch(used, all[element]))
                .toArray();
        sizes = new double[used.length];
        for (int k = 0; k < siteOf.length; k++) {
            sizes[siteOf[k]] += volumes[k];
        }
    }

    /** An element, not passive, whose image in one of the mirrors is not such an element. */
    public static Optional<Integer> unmirrored(Mesh mesh, Manufacturing rules, boolean[] passive) {
        Cloud cloud = Cloud.of(mesh);
        PointTree tree = new PointTree(cloud.points());
        return IntStream.range(0, passive.length)
                .filter(element -> !passive[element]
                        && rules.symmetry().stream().anyMatch(mirror -> {
                            int twin = tree.nearest(
                                    Symmetry.reflect(mirror, cloud.point(element)),
                                    Sites.COINCIDENT * cloud.shortest()[element]);
                            return twin < 0 || passive[twin];
                        }))
                .boxed()
                .findFirst();
    }

    /** The volume of each site. */
    public double[] sizes() {
        return sizes;
    }

    /** The mean over the volume of each site, of values that come in parts. */
    public double[] means(List<double[]> parts) {
        double[] means = new double[sizes.length];
        int k = 0;
        for (double[] part : parts) {
            for (double value : part) {
                means[siteOf[k]] += value * volumes[k] / sizes[siteOf[k]];
                k++;
            }
        }
        return means;
    }

    /** The value of each element's site, in parts as long as the given ones. */
    public List<double[]> spread(double[] ofSites, List<double[]> like) {
        List<double[]> parts = new ArrayList<>();
        int first = 0;
        for (double[] part : like) {
            parts.add(Arrays.stream(siteOf, first, first + part.length)
                    .mapToDouble(site -> ofSites[site])
                    .toArray());
            first += part.length;
        }
        return parts;
    }

    /** Gives each element the mean of its site. Of the certificate's rates, these are the ones that tied designs can reach. */
    public List<double[]> even(List<double[]> parts) {
        return spread(means(parts), parts);
    }
}
