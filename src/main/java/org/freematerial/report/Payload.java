package org.freematerial.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import com.google.gson.Gson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.Cells;
import org.freematerial.geometry.Polyhedron;
import org.freematerial.geometry.Reduction;
import org.freematerial.geometry.Vec;
import org.freematerial.report.Block.Reference;
import org.freematerial.report.paint.Colour;
import org.freematerial.report.paint.ColourMap;

/**
 * The model as the page's scripts take it: centred, with a diagonal of 1, and coarsened if it is large. Values go to the
 * nodes of a solid, between which its contour is found, and to the cells of a plane or a shell.
 */
final class Payload {
    /** Of the mesh and its values before compression. In Base64 that is 21.3 MB at most. */
    private static final long MOST_BYTES = 16_000_000;
    /** More than this would make the sliders lag. */
    private static final int MOST_POLYGONS = 250_000;
    /** The largest motion of a shape is drawn as this part of the diagonal. */
    private static final double DEFORMATION = 0.06;
    /** Void may move further than the material does; its motion is stored up to this many times as far. */
    private static final double HEADROOM = 3;

    private static final int MOST_LINES = 40_000;

    private final Scene scene;
    private final Body body;
    private final Map<String, List<Plot>> quantities;
    private final Reduction shown;
    private final Sites sites;
    private final Block block = new Block();
    private final Map<Integer, Reference> shareByLayer = new HashMap<>();

    /** @param model JSON that refers to the arrays; it has no character that could end a script element */
    record Text(String model, String arrays) {}

    Payload(Scene scene) {
        this.scene = scene;
        body = scene.body;
        List<Plot> plots = Plots.of(scene);
        quantities = plots.stream().collect(groupingBy(Plot::quantity, LinkedHashMap::new, toList()));
        shown = Reduction.of(
                body,
                reduction -> bytes(reduction, plots) <= MOST_BYTES
                        && reduction.skin().count() <= MOST_POLYGONS);
        sites = Sites.of(body);
    }

    List<String> quantities() {
        return List.copyOf(quantities.keySet());
    }

    boolean isReduced() {
        return shown.cells().count() < body.cells().count();
    }

    private long bytes(Reduction reduction, List<Plot> plots) {
        long nodes = reduction.nodes().length;
        long shapes = plots.stream()
                .filter(plot -> plot.content() instanceof Plot.Shape)
                .count();
        long places = body.solid() ? nodes : reduction.cells().count();
        long corners = reduction.cells().corners().length
                + (body.solid() ? reduction.skin().corners().length : 0L);
        return (12 + 6 * shapes) * nodes + (plots.size() + 1) * places + 4 * corners + corners / 3;
    }

    Text write() throws IOException {
        Map<String, Object> model = new TreeMap<>();
        model.put("flat", scene.isFlat());
        model.put("size", body.box().size().times(unit()).toArray());
        model.put("positions", points(Arrays.stream(shown.nodes())));
        model.put("cells", cells(shown.cells()));
        if (body.solid()) {
            model.put("skin", cells(shown.skin()));
            model.put(
                    "loops",
                    IntStream.of(4, 6, 8)
                            .boxed()
                            .collect(toMap(
                                    size -> size,
                                    size -> Polyhedron.withCorners(size).loops())));
        }
        Amounts amounts = scene.amounts;
        model.put(
                "passive",
                sample(node -> amounts.isPassiveNode(node) ? 1 : 0, element -> amounts.isPassive(element) ? 1 : 0));
        model.put(
                "quantities",
                quantities.values().stream()
                        .map(plots -> plots.stream().map(this::plot).toList())
                        .toList());
        model.put("outline", points(Arrays.stream(body.outline().ends()).limit(2 * MOST_LINES)));
        model.put("links", points(Arrays.stream(scene.marks.links()).limit(2 * MOST_LINES)));
        model.put("supports", cones(scene.marks.supports()));
        model.put("loads", scene.marks.loads().stream().map(this::cones).toList());
        model.put("camera", camera(scene.camera));
        model.putAll(look());
        return new Text(new Gson().toJson(model), block.encode());
    }

    private Map<String, Object> plot(Plot plot) {
        Scale scale = plot.scale();
        Reference share = shareByLayer.computeIfAbsent(
                plot.layer(),
                layer -> sample(node -> scene.amounts.atNodes()[node], element -> scene.amounts.share(element, layer)));
        Map<String, Object> json = new TreeMap<>(Map.of(
                "loadCase", plot.loadCase(),
                "layer", plot.layer(),
                "caption", plot.caption(),
                "map", scale.map(),
                "ticks", scale.ticks(),
                "share", share,
                "values", share,
                "marksPassive", plot.content() instanceof Plot.Amount || plot.content() instanceof Plot.Directions));
        if (plot.content() instanceof Plot.Directions) {
            json.put("strokes", strokes(plot.layer()));
        } else if (plot.content() instanceof Plot.OfElements content) {
            double[] atNodes = body.solid() ? body.toNodes(content.value()) : new double[0];
            json.put(
                    "values",
                    sample(
                            node -> scale.place(atNodes[node]),
                            element -> scale.place(content.value().applyAsDouble(element))));
        } else if (plot.content() instanceof Plot.OfNodes content) {
            json.put("values", sampleNodal(node -> scale.place(content.value().applyAsDouble(node))));
        } else if (plot.content() instanceof Plot.Shape shape) {
            json.put(
                    "values",
                    sampleNodal(node -> scale.place(shape.motion().apply(node).length())));
            List<Vec> steps = Arrays.stream(shown.nodes())
                    .mapToObj(node -> shape.motion().apply(node).times(1 / (HEADROOM * scale.high())))
                    .toList();
            json.put(
                    "shape",
                    Map.of(
                            "steps", block.directions(steps),
                            "unit", DEFORMATION * HEADROOM / Short.MAX_VALUE,
                            "gain", DEFORMATION / unit() / scale.high()));
        }
        return json;
    }

    private Reference sample(IntToDoubleFunction ofNode, IntToDoubleFunction ofElement) {
        int[] places = body.solid() ? shown.nodes() : shown.sources();
        IntToDoubleFunction fraction = body.solid() ? ofNode : ofElement;
        return block.fractions(places.length, i -> fraction.applyAsDouble(places[i]));
    }

    private Reference sampleNodal(IntToDoubleFunction ofNode) {
        return sample(ofNode, element -> body.mean(element, ofNode));
    }

    private Map<String, Object> strokes(int layer) {
        int[] elements = sites.elements();
        List<Vec> strokes = new ArrayList<>();
        for (int element : elements) {
            List<Vec> axes = scene.materialAxes(element, Math.max(0, layer));
            axes.forEach(axis -> strokes.add(axis.times(1 / axes.get(0).length())));
        }
        double[] centres = Arrays.stream(elements)
                .mapToObj(element -> place(body.cells().centre(element, body.xyz())))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return Map.of(
                "spacing", sites.spacing() * unit(),
                "centres", block.floats(centres),
                "shares", block.fractions(elements.length, site -> scene.amounts.share(elements[site], layer)),
                "axes", block.directions(strokes));
    }

    /** Each corner is stored as its difference from the entry one cell earlier, which compresses far better. */
    private Map<String, Reference> cells(Cells cells) {
        byte[] sizes = new byte[cells.count()];
        int[] differences = cells.corners().clone();
        for (int cell = 0; cell < sizes.length; cell++) {
            sizes[cell] = (byte) cells.size(cell);
            for (int at = Math.max(sizes[cell], cells.start()[cell]); at < cells.start()[cell + 1]; at++) {
                differences[at] -= cells.corners()[at - sizes[cell]];
            }
        }
        return Map.of("sizes", block.bytes(sizes), "corners", block.ints(differences));
    }

    private Reference points(IntStream nodes) {
        return block.floats(nodes.mapToObj(node -> place(Vec.at(body.xyz(), node)))
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }

    /** Eight numbers a cone: its base, its tip and their radii. */
    private Reference cones(List<Cone> cones) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (Cone cone : cones) {
            Arrays.stream(place(cone.base())).forEach(numbers);
            Arrays.stream(place(cone.tip())).forEach(numbers);
            numbers.add(cone.baseRadius() * unit()).add(cone.tipRadius() * unit());
        }
        return block.floats(numbers.build().toArray());
    }

    private Map<String, Object> camera(Camera camera) {
        return Map.of(
                "target", place(camera.target()),
                "toward", camera.toward().toArray(),
                "up", camera.vertical().toArray(),
                "width", camera.width() * unit(),
                "height", camera.height() * unit());
    }

    /** The colours and lamps, which design.png shares. */
    private static Map<String, Object> look() {
        Map<ColourMap, Object> maps = new TreeMap<>();
        for (ColourMap map : ColourMap.values()) {
            String stops = IntStream.rangeClosed(0, 16)
                    .mapToObj(stop -> map.at(stop / 16.0).css())
                    .collect(joining(", "));
            maps.put(
                    map,
                    Map.of(
                            "colours",
                            Arrays.stream(map.table()).map(Colour::toArray).toList(),
                            "gradient",
                            "linear-gradient(to right, " + stops + ")"));
        }
        return Map.of(
                "maps", maps,
                "lighting",
                        Map.of(
                                "ambient",
                                Camera.AMBIENT,
                                "lamps",
                                Camera.LAMPS.stream().map(Vec::toArray).toList()),
                "colours",
                        Map.of(
                                "outline",
                                Colour.OUTLINE.toArray(),
                                "passive",
                                Colour.PASSIVE.toArray(),
                                "paper",
                                Colour.PAPER.toArray(),
                                "ink",
                                Colour.INK.toArray(),
                                "support",
                                Colour.SUPPORT.toArray(),
                                "load",
                                Colour.LOAD.toArray()));
    }

    private double[] place(Vec point) {
        return point.minus(body.box().centre()).times(unit()).toArray();
    }

    private double unit() {
        return 1 / body.box().diagonal();
    }
}
