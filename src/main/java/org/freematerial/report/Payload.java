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
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.Polyhedron;
import org.freematerial.geometry.Polytopes;
import org.freematerial.geometry.VertexClustering;
import org.freematerial.linalg.Vec;
import org.freematerial.report.DataBlock.Reference;
import org.freematerial.report.paint.ColourMap;

/**
 * The model as the page's scripts take it: centred, with a diagonal of 1, and coarsened if it is large. The amount goes to
 * the nodes of a solid, between which its contour is found, and to the cells of a plane or a shell.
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
    private final VertexClustering shown;
    private final int[] memberNodes;
    private final DataBlock block = new DataBlock();
    private final Map<Integer, Reference> shareByLayer = new HashMap<>();

    /** @param model JSON that refers to the arrays; it has no character that could end a script element */
    record Text(String model, String arrays) {}

    Payload(Scene scene) {
        this.scene = scene;
        body = scene.body;
        List<Plot> plots = Plots.of(scene);
        quantities = plots.stream().collect(groupingBy(Plot::quantity, LinkedHashMap::new, toList()));
        shown = body.cells().count() == 0
                ? new VertexClustering(new int[0], new int[0], body.cells(), body.skin())
                : VertexClustering.of(
                        body,
                        reduction -> bytes(reduction, plots) <= MOST_BYTES
                                && reduction.skin().count() <= MOST_POLYGONS);
        memberNodes = scene.members.nodes();
    }

    List<String> quantities() {
        return List.copyOf(quantities.keySet());
    }

    boolean isReduced() {
        return shown.cells().count() < body.cells().count();
    }

    private long bytes(VertexClustering reduction, List<Plot> plots) {
        long nodes = reduction.nodes().length;
        long shapes = plots.stream()
                .filter(plot -> plot.content() instanceof Plot.Shape)
                .count();
        long places = body.solid() ? nodes : Math.max(nodes, reduction.cells().count());
        long corners = reduction.cells().corners().length
                + (body.solid() ? reduction.skin().corners().length : 0L);
        return (12 + 6 * shapes) * nodes
                + (plots.size() + 1 + 2L * scene.layers.variants().size()) * places
                + 4 * corners
                + corners / 3;
    }

    Text write() throws IOException {
        Map<String, Object> model = new TreeMap<>();
        model.put("flat", scene.isFlat());
        model.put("size", scene.box.size().times(unit()).toArray());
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
        AmountScale amounts = scene.amounts;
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
        model.put("members", members());
        Map<List<Cone>, Reference> supports = new HashMap<>();
        model.put(
                "supports",
                scene.marks.supports().stream()
                        .map(own -> supports.computeIfAbsent(own, this::cones))
                        .toList());
        model.put("loads", scene.marks.loads().stream().map(this::cones).toList());
        model.put("camera", camera(scene.camera));
        model.putAll(Look.describe());
        return new Text(new Gson().toJson(model), block.encode());
    }

    private Map<String, Object> plot(Plot plot) {
        Scale scale = plot.scale();
        int layer = plot.variant().layer();
        AmountScale amounts = scene.amounts;
        int[] places = body.solid() ? shown.nodes() : shown.sources();
        IntToDoubleFunction shareAt = place -> body.solid() ? amounts.atNodes()[place] : amounts.share(place, layer);
        Reference share = shareByLayer.computeIfAbsent(
                layer, any -> block.fineFractions(places.length, i -> shareAt.applyAsDouble(places[i])));
        boolean ofAmount = plot.content() instanceof Plot.Amount || plot.content() instanceof Plot.Directions;
        Map<String, Object> json = new TreeMap<>(Map.of(
                "loadCase", plot.loadCase(),
                "variant", plot.variant(),
                "caption", plot.caption(),
                "map", scale.map(),
                "ticks", scale.ticks(),
                "share", share,
                "onNodes", body.solid(),
                "marksPassive", ofAmount));
        if (ofAmount) {
            json.put(
                    "values",
                    sample(node -> amounts.place(amounts.atNodes()[node]), element -> amounts.share(element, layer)));
        }
        if (plot.content() instanceof Plot.Directions) {
            json.put("strokes", strokes(layer));
        } else if (plot.content() instanceof Plot.Kinds kinds) {
            putOfElements(json, scale, element -> kinds.ofElement().applyAsInt(element));
            json.put("kinds", kinds.names());
            json.put("spread", false);
        } else if (plot.content() instanceof Plot.OfElements content) {
            putOfElements(json, scale, content.value());
            if (scale.map() != ColourMap.CYCLIC) {
                json.put("peak", peak(content, scale));
            }
            if (content.ofMembers().length > 0) {
                int[] owners = scene.members.owners();
                json.put("ofMembers", block.fractions(owners.length, i -> scale.place(content.ofMembers()[owners[i]])));
            }
        } else if (plot.content() instanceof Plot.OfNodes content) {
            putOfNodes(json, scale, content.value());
        } else if (plot.content() instanceof Plot.Shape shape) {
            int peak =
                    putOfNodes(json, scale, node -> shape.motion().apply(node).length());
            IntFunction<Vec> step = node -> shape.motion().apply(node).times(1 / (HEADROOM * scale.high()));
            Vec ofPeak = step.apply(peak);
            json.put(
                    "shape",
                    Map.of(
                            "steps",
                            block.directions(
                                    Arrays.stream(shown.nodes()).mapToObj(step).toList()),
                            "ofMembers",
                            block.directions(
                                    Arrays.stream(memberNodes).mapToObj(step).toList()),
                            "ofPeak",
                            ofPeak.times(Short.MAX_VALUE / Math.max(1, ofPeak.length()))
                                    .toArray(),
                            "unit",
                            DEFORMATION * HEADROOM / Short.MAX_VALUE,
                            "gain",
                            DEFORMATION / unit() / scale.high()));
        }
        return json;
    }

    /** In a solid, each node takes the extreme of its elements. Their mean would lose every peak. */
    private void putOfElements(Map<String, Object> json, Scale scale, IntToDoubleFunction value) {
        double[] atNodes = new double[body.solid() ? body.xyz().length / 3 : 0];
        Polytopes cells = body.cells();
        for (int cell = 0; body.solid() && cell < cells.count(); cell++) {
            double own = value.applyAsDouble(cell);
            for (int i = 0; i < cells.size(cell); i++) {
                int node = cells.corner(cell, i);
                atNodes[node] = Math.abs(own) > Math.abs(atNodes[node]) ? own : atNodes[node];
            }
        }
        json.put(
                "values",
                sample(node -> scale.place(atNodes[node]), element -> scale.place(value.applyAsDouble(element))));
        json.put("spread", body.solid());
    }

    /** Gives the node of the peak. */
    private int putOfNodes(Map<String, Object> json, Scale scale, IntToDoubleFunction value) {
        int[] nodes = shown.nodes();
        int node = largest(body.xyz().length / 3, any -> scene.isDrawn(any) ? value.applyAsDouble(any) : 0);
        json.put("values", block.fractions(nodes.length, i -> scale.place(value.applyAsDouble(nodes[i]))));
        json.put(
                "ofMembers",
                block.fractions(memberNodes.length, i -> scale.place(value.applyAsDouble(memberNodes[i]))));
        json.put("onNodes", true);
        json.put("peak", peak(value.applyAsDouble(node), Vec.at(body.xyz(), node), scale));
        return node;
    }

    private static int largest(int count, IntToDoubleFunction value) {
        int found = 0;
        double peak = 0;
        for (int i = 0; i < count; i++) {
            double next = Math.abs(value.applyAsDouble(i));
            if (next > peak && Double.isFinite(next)) {
                peak = next;
                found = i;
            }
        }
        return found;
    }

    private Map<String, Object> peak(Plot.OfElements content, Scale scale) {
        int elements = body.cells().count();
        IntToDoubleFunction value =
                at -> at < elements ? content.value().applyAsDouble(at) : content.ofMembers()[at - elements];
        int found = largest(elements + content.ofMembers().length, value);
        Vec centre = found < elements
                ? body.cells().centre(found, body.xyz())
                : scene.members.all().get(found - elements).centre();
        return peak(value.applyAsDouble(found), centre, scale);
    }

    /** The peak is marked, because it may lie inside, under the threshold, or between the nodes of a coarsened mesh. */
    private Map<String, Object> peak(double value, Vec point, Scale scale) {
        String where = Arrays.stream(point.toArray())
                .limit(scene.isFlat() ? 2 : 3)
                .mapToObj(along -> NumberText.text(Math.abs(along) * unit() < 1e-9 ? 0 : along, 4))
                .collect(joining(", ", "(", ")"));
        return Map.of(
                "text", "Largest: " + NumberText.text(value, 4) + " at " + where,
                "at", place(point),
                "value", Math.round(255 * scale.place(value)));
    }

    private Reference sample(IntToDoubleFunction ofNode, IntToDoubleFunction ofElement) {
        int[] places = body.solid() ? shown.nodes() : shown.sources();
        IntToDoubleFunction fraction = body.solid() ? ofNode : ofElement;
        return block.fractions(places.length, i -> fraction.applyAsDouble(places[i]));
    }

    private Map<String, Object> strokes(int layer) {
        StrokeSites sites = StrokeSites.of(body);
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

    private Map<String, Reference> members() {
        List<DrawnMembers.Drawn> all = scene.members.all();
        return Map.of(
                "sizes",
                        block.ints(all.stream()
                                .mapToInt(member -> member.nodes().length)
                                .toArray()),
                "radii",
                        block.floats(all.stream()
                                .mapToDouble(member -> unit() * member.radius(scene.box.diagonal()))
                                .toArray()),
                "points",
                        block.floats(scene.members
                                .points()
                                .map(this::place)
                                .flatMapToDouble(Arrays::stream)
                                .toArray()));
    }

    /** Each corner is stored as its difference from the entry one cell earlier, which compresses far better. */
    private Map<String, Reference> cells(Polytopes cells) {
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

    private double[] place(Vec point) {
        return point.minus(scene.box.centre()).times(unit()).toArray();
    }

    private double unit() {
        return 1 / scene.box.diagonal();
    }
}
