package org.freematerial.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.design.PlyBook;
import org.freematerial.report.Plot.Variant;
import org.freematerial.report.paint.Colour;
import org.freematerial.report.paint.ColourMap;
import org.freematerial.store.result.Run;

/** A ply book as the page shows it: the map of zones, the outline of each ply, and the stacks. */
final class Book {
    /** The colours that {@link ColourMap#KINDS} has beside its background. */
    private static final int COLOURS = 255;

    private final PlyBook book;
    private final double[] areas;
    private final List<Double> angles;

    /** A ply in the chart of drop-offs, for one zone. */
    private record Mark(boolean laid, String colour) {}

    private record PlyRow(String plies, String angle, List<Mark> marks) {}

    private Book(Run run, PlyBook book) {
        this.book = book;
        areas = new double[book.zones() + 1];
        double[] ofElements = run.structure().volumes();
        IntStream.range(0, ofElements.length).forEach(element -> areas[book.zoneOf()[element]] += ofElements[element]);
        angles = Arrays.stream(book.guide()).boxed().distinct().sorted().toList();
    }

    static Optional<Book> of(Run run) {
        return run.problem()
                .flatMap(problem -> PlyBook.of(problem, run.solution().fields()))
                .map(book -> new Book(run, book));
    }

    /** Whether a field is one of those that hold the book. */
    static boolean holds(String field) {
        return field.equals(PlyBook.ZONE) || field.equals(PlyBook.PLIES);
    }

    Plot zones() {
        List<String> names = new ArrayList<>(List.of(areas[0] > 0 ? "passive" : ""));
        IntStream.rangeClosed(1, Math.min(COLOURS, book.zones()))
                .forEach(zone -> names.add("zone " + zone + ": " + book.stacking(zone).length + " plies"));
        Plot.Content kinds = new Plot.Kinds(element -> colour(book.zoneOf()[element]), names);
        return new Plot("Zones", Plot.ANY_CASE, Variant.ONLY, "Zones, each of one laminate", Scale.KINDS, kinds);
    }

    private static int colour(int zone) {
        return zone == 0 ? 0 : 1 + (zone - 1) % COLOURS;
    }

    /** One for each ply of the lower half, since its mirror image has the same outline. */
    List<Plot> outlines() {
        return laid().mapToObj(this::outline).toList();
    }

    private IntStream laid() {
        return IntStream.range(0, book.guide().length / 2)
                .filter(ply -> IntStream.rangeClosed(1, book.zones()).anyMatch(zone -> has(zone, ply)));
    }

    private Plot outline(int ply) {
        int kind = kind(ply);
        List<String> names = IntStream.rangeClosed(0, kind)
                .mapToObj(index -> index == 0 ? "dropped, or passive" : index == kind ? "laid at " + angle(ply) : "")
                .toList();
        return new Plot(
                "Plies",
                Plot.ANY_CASE,
                new Variant("Ply", pair(ply) + ", at " + angle(ply), AmountScale.ALL_LAYERS),
                "Where plies " + pair(ply) + " lie, counted from the bottom",
                Scale.KINDS,
                new Plot.Kinds(element -> has(book.zoneOf()[element], ply) ? kind : 0, names));
    }

    private boolean has(int zone, int ply) {
        return zone > 0 && Arrays.binarySearch(book.plies().get(zone - 1), ply) >= 0;
    }

    private int kind(int ply) {
        return colour(1 + angles.indexOf(book.guide()[ply]));
    }

    private String pair(int ply) {
        return (ply + 1) + " and " + (book.guide().length - ply);
    }

    private String angle(int ply) {
        return NumberText.text(book.guide()[ply]) + "°";
    }

    Table stacks() {
        return new Table("Stacks", book.zones())
                .texts("Zone", row -> Integer.toString(row + 1))
                .numbers("Plies", 9, row -> book.stacking(row + 1).length)
                .numbers("Thickness", 5, row -> book.plyThickness() * book.stacking(row + 1).length)
                .numbers("Area", 4, row -> areas[row + 1])
                .prose("Stacking", row -> stacking(book.stacking(row + 1)))
                .note("Angles are in degrees from the material axis, from the bottom to the middle; s mirrors them."
                        + " plybook.csv has every ply.");
    }

    private static String stacking(double[] angles) {
        return Arrays.stream(angles, 0, angles.length / 2)
                .mapToObj(NumberText::text)
                .collect(joining(" / ", "[", "]s"));
    }

    /** The guide's plies against the zones, the thickest first, for the template. */
    Map<String, Object> dropOffs() {
        Colour[] colours = ColourMap.KINDS.table();
        List<Integer> zones = IntStream.rangeClosed(1, book.zones())
                .boxed()
                .sorted((a, b) -> book.stacking(b).length - book.stacking(a).length)
                .toList();
        List<PlyRow> rows = laid().mapToObj(ply -> new PlyRow(
                        pair(ply),
                        angle(ply),
                        zones.stream()
                                .map(zone -> new Mark(has(zone, ply), colours[kind(ply)].css()))
                                .toList()))
                .toList();
        return Map.of("zones", zones, "plyRows", rows);
    }
}
