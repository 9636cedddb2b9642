package org.freematerial.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.freematerial.report.paint.Colour;
import org.jspecify.annotations.Nullable;

/** A line chart, laid out for chart.mustache. It is plain SVG, so it prints and needs no script. */
record Chart(String title, String xLabel, Function<double[], ChartAxis> xAxis, List<Series> series) {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 280;
    private static final int LEFT = 62;
    private static final int RIGHT = WIDTH - 18;
    private static final int TOP = 12;
    private static final int BOTTOM = HEIGHT - 46;

    /** @param link where a click on the point leads */
    record Point(double x, double y, String tip, @Nullable String link) {}

    /** A dashed series has no dots. Points that are no numbers are left out. */
    record Series(@Nullable String name, Colour colour, boolean dashed, List<Point> points) {
        Series {
            points = points.stream()
                    .filter(point -> Double.isFinite(point.x() + point.y()))
                    .toList();
        }
    }

    private record Dot(
            double x, double y, String tip, @Nullable String link) {}

    private record Curve(@Nullable String name, String colour, boolean dashed, List<Dot> dots) {}

    Chart {
        series = series.stream().filter(one -> !one.points().isEmpty()).toList();
    }

    /** The charts that have something to show, as the template takes them. */
    static List<Map<String, Object>> layOut(List<Chart> charts) {
        return charts.stream()
                .filter(chart -> !chart.series.isEmpty())
                .map(Chart::layOut)
                .toList();
    }

    private Map<String, Object> layOut() {
        ChartAxis x = xAxis.apply(coordinates(Point::x));
        ChartAxis y = ChartAxis.around(coordinates(Point::y));
        return Map.ofEntries(
                Map.entry("title", title),
                Map.entry("xLabel", xLabel),
                Map.entry("width", WIDTH),
                Map.entry("height", HEIGHT),
                Map.entry("left", LEFT),
                Map.entry("right", RIGHT),
                Map.entry("bottom", BOTTOM),
                Map.entry("xTicks", ticks(x, LEFT, RIGHT)),
                Map.entry("yTicks", ticks(y, BOTTOM, TOP)),
                Map.entry("curves", series.stream().map(one -> curve(one, x, y)).toList()));
    }

    private double[] coordinates(ToDoubleFunction<Point> coordinate) {
        return series.stream()
                .flatMap(one -> one.points().stream())
                .mapToDouble(coordinate)
                .toArray();
    }

    private static Curve curve(Series series, ChartAxis x, ChartAxis y) {
        List<Dot> dots = series.points().stream()
                .map(point -> new Dot(
                        pixel(x.place(point.x()), LEFT, RIGHT),
                        pixel(y.place(point.y()), BOTTOM, TOP),
                        point.tip(),
                        point.link()))
                .toList();
        return new Curve(series.name(), series.colour().css(), series.dashed(), dots);
    }

    private static List<ChartAxis.Tick> ticks(ChartAxis axis, int from, int to) {
        return axis.ticks().stream()
                .map(tick -> new ChartAxis.Tick(pixel(tick.at(), from, to), tick.label()))
                .toList();
    }

    private static double pixel(double place, int from, int to) {
        return Math.rint(10 * (from + place * (to - from))) / 10;
    }
}
