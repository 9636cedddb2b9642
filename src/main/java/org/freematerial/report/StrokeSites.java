package org.freematerial.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.geometry.Body;
import org.freematerial.linalg.Vec;

/** Evenly spread elements, few enough that a stroke at each can be told from the next. */
record StrokeSites(int[] elements, double spacing) {
    private static final int ABOUT = 2000;

    private record Nearest(int element, double distance) {}

    /** Takes the element nearest to the middle of each bin of a grid. */
    static StrokeSites of(Body body) {
        int count = body.cells().count();
        double measure = body.solid()
                ? Arrays.stream(body.volumes()).sum()
                : IntStream.range(0, count)
                        .mapToDouble(cell ->
                                body.cells().areaNormal(cell, body.xyz()).length() / 2)
                        .sum();
        double dimension = body.solid() ? 3 : 2;
        // A whole number of elements to a bin keeps the strokes of a box mesh in rows.
        double side = Math.pow(measure / count, 1 / dimension);
        double spacing = side * Math.max(1, Math.round(Math.pow((double) count / ABOUT, 1 / dimension)));
        Map<Vec, Nearest> bins = new LinkedHashMap<>();
        Vec low = body.box().low();
        for (int element = 0; element < count; element++) {
            Vec place = body.cells().centre(element, body.xyz()).minus(low).times(1 / spacing);
            Vec bin = new Vec(Math.floor(place.x()) + 0.49, Math.floor(place.y()) + 0.49, Math.floor(place.z()) + 0.49);
            Nearest next = new Nearest(element, place.minus(bin).length());
            bins.merge(bin, next, (a, b) -> b.distance() < a.distance() ? b : a);
        }
        int[] elements = bins.values().stream().mapToInt(Nearest::element).toArray();
        // A thin or scattered model meets far more bins than its volume fills.
        int stride = 1 + elements.length / (5 * ABOUT);
        return new StrokeSites(
                IntStream.range(0, elements.length / stride)
                        .map(i -> elements[stride * i])
                        .toArray(),
                spacing);
    }
}
