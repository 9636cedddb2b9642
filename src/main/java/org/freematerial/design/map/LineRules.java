package org.freematerial.design.map;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.freematerial.mesh.Mesh;

/**
 * The rules along a direction: extrusion and draw. The elements fall into lines that are about an element wide, which on
 * a grid are its rows. A line passes over the holes of the mesh.
 */
final class LineRules implements Rule {
    /** Where the one run of solid in a line may lie. */
    enum Run {
        /** An extrusion. */
        WHOLE,
        /** A draw to one side. */
        FROM_START,
        /** A draw to two sides. */
        ANYWHERE
    }

    private final Run run;
    /** The elements of each line, along the direction. */
    private final int[][] lines;

    LineRules(Mesh mesh, Cloud cloud, double[] direction, Run run) {
        this.run = run;
        int[] column = Cloud.seenAlong(mesh, direction).columns();
        double[] heights = cloud.heights(direction);
        int[] counts = new int[Arrays.stream(column).max().orElseThrow() + 1];
        Arrays.stream(column).forEach(line -> counts[line]++);
        lines = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        IntStream.range(0, column.length)
                .boxed()
                .sorted(Comparator.comparingDouble(element -> -heights[element]))
                .forEachOrdered(element -> lines[column[element]][--counts[column[element]]] = element);
    }

    @Override
    public String name() {
        return run == Run.WHOLE ? "manufacturing.extrusion" : "manufacturing.draw";
    }

    /** Bars the elements that would need a barred one to be solid. */
    void bar(boolean[] barred) {
        for (int[] line : run == Run.ANYWHERE ? new int[0][] : lines) {
            boolean behind = run == Run.WHOLE && Arrays.stream(line).anyMatch(element -> barred[element]);
            for (int element : line) {
                behind |= barred[element];
                barred[element] = behind;
            }
        }
    }

    @Override
    public int grow(boolean[] solid, double[] cost) {
        int unmet = -1;
        for (int[] line : lines) {
            int first = -1;
            int last = -1;
            for (int k = 0; k < line.length; k++) {
                if (solid[line[k]]) {
                    first = first < 0 ? k : first;
                    last = k;
                }
            }
            int end = run == Run.WHOLE ? line.length - 1 : last;
            for (int k = run == Run.ANYWHERE ? first : 0; last >= 0 && k <= end; k++) {
                if (solid[line[k]] || Double.isFinite(cost[line[k]])) {
                    solid[line[k]] = true;
                } else {
                    unmet = line[k];
                }
            }
        }
        return unmet;
    }

    /**
     * The smooth form of a draw, which fills undercuts: an element gets the largest value at or beyond it, and with two
     * sides, no more than the largest at or before it.
     */
    DesignMap fill(double sharpness) {
        return variables -> {
            DesignMap.Image beyond = runningMax(variables, sharpness, true);
            return run == Run.ANYWHERE ? lesser(beyond, runningMax(variables, sharpness, false), sharpness) : beyond;
        };
    }

    private DesignMap.Image runningMax(double[] x, double sharpness, boolean backwards) {
        double[] values = x.clone();
        double[] own = new double[x.length];
        int step = backwards ? -1 : 1;
        for (int[] line : lines) {
            for (int n = 1, k = backwards ? line.length - 2 : 1; n < line.length; n++, k += step) {
                double before = values[line[k - step]];
                values[line[k]] = Soft.max(x[line[k]], before, sharpness);
                own[line[k]] = Soft.maxByFirst(x[line[k]], before, sharpness);
            }
        }
        return new DesignMap.Image(values, gradient -> {
            double[] result = gradient.clone();
            for (int[] line : lines) {
                for (int n = 1, k = backwards ? 0 : line.length - 1; n < line.length; n++, k -= step) {
                    result[line[k - step]] += (1 - own[line[k]]) * result[line[k]];
                    result[line[k]] *= own[line[k]];
                }
            }
            return result;
        });
    }

    private static DesignMap.Image lesser(DesignMap.Image a, DesignMap.Image b, double sharpness) {
        double[] values = new double[a.values().length];
        double[] ofFirst = new double[values.length];
        Arrays.setAll(values, i -> Soft.max(a.values()[i], b.values()[i], -sharpness));
        Arrays.setAll(ofFirst, i -> Soft.maxByFirst(a.values()[i], b.values()[i], -sharpness));
        return new DesignMap.Image(values, gradient -> {
            double[] share = new double[values.length];
            Arrays.setAll(share, i -> ofFirst[i] * gradient[i]);
            double[] result = a.transpose().apply(share);
            Arrays.setAll(share, i -> (1 - ofFirst[i]) * gradient[i]);
            double[] rest = b.transpose().apply(share);
            Arrays.setAll(result, i -> result[i] + rest[i]);
            return result;
        });
    }
}
