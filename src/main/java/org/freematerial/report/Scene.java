package org.freematerial.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.fem.Model;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.Box;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.report.paint.Colour;
import org.freematerial.store.result.DesignShape;
import org.freematerial.store.result.PrincipalDirections;
import org.freematerial.store.result.Run;
import org.jspecify.annotations.Nullable;

/** What the page and the picture of a run have in common, worked out once. */
public final class Scene {
    final Run run;
    final DesignShape shape;
    final Body body;
    final DrawnMembers members;
    /** Around the body and the members. */
    final Box box = new Box();

    final AmountScale amounts;
    final Layers layers;
    final Optional<Book> book;
    final Marks marks;
    final Camera camera;
    final Headline verdict;
    private final BitSet drawn = new BitSet();
    private final List<Integer> shownCases;
    private @Nullable PrincipalDirections directions;
    private byte @Nullable [] picture;

    /** A colour that stands for a thing, and not for a value. */
    record Key(String label, Colour colour) {}

    public Scene(Run run) {
        this(DesignShape.of(run));
    }

    public Scene(DesignShape shape) {
        this.shape = shape;
        run = shape.run();
        body = shape.body();
        members = new DrawnMembers(run.structure().model());
        amounts = new AmountScale(shape);
        layers = new Layers(run);
        book = Book.of(run);
        verdict = Headline.of(shape);
        Mesh mesh = run.structure().mesh();
        for (int element = 0; element < mesh.elements(); element++) {
            for (int i = 0; amounts.isThere(element) && i < mesh.type(element).nodes(); i++) {
                drawn.set(mesh.node(element, i));
            }
        }
        Arrays.stream(members.nodes()).forEach(drawn::set);
        if (mesh.elements() + members.all().size() == 0) {
            drawn.set(0, mesh.nodes());
        }
        List<Vec> hull = hull(body, members, drawn);
        hull.forEach(box::add);
        if (!(box.diagonal() > 0)) {
            // Springs on one point still need a scale to be drawn at.
            box.add(box.low().plus(new Vec(1, 1, 1)));
        }
        shownCases = ShownCases.of(run);
        marks = new Marks(run.structure(), body, members, box.diagonal());
        camera = Camera.framing(box, hull, marks, isFlat());
    }

    /** Points that span all that is drawn. */
    private static List<Vec> hull(Body body, DrawnMembers members, BitSet drawn) {
        BitSet nodes = body.cells().count() == 0 ? (BitSet) drawn.clone() : new BitSet();
        Arrays.stream(body.skin().corners()).forEach(nodes::set);
        List<Vec> points = new ArrayList<>(members.points().toList());
        nodes.stream().forEach(node -> points.add(Vec.at(body.xyz(), node)));
        return points;
    }

    /** The contents of design.png. */
    public synchronized byte[] picture() {
        if (picture == null) {
            picture = new Picture(this).png();
        }
        return picture;
    }

    /** The material's principal directions, the stiffest first, each as long as the stiffness along it. */
    synchronized List<Vec> materialAxes(int element, int layer) {
        if (directions == null) {
            directions = new PrincipalDirections(run);
        }
        double[] axes = new double[3 * directions.count()];
        directions.of(element * run.solution().design().layers() + layer, axes);
        return IntStream.range(0, directions.count())
                .mapToObj(axis -> Vec.at(axes, axis))
                .toList();
    }

    /** The load cases that have pictures of their own. */
    List<Integer> shownCases() {
        return shownCases;
    }

    /** Whether a node belongs to a member, or to an element that is not void. */
    boolean isDrawn(int node) {
        return drawn.get(node);
    }

    List<Key> keys(String loads) {
        List<Key> keys = new ArrayList<>(List.of(new Key("supports", Colour.SUPPORT), new Key(loads, Colour.LOAD)));
        if (amounts.anyPassive() && !amounts.arePart()) {
            keys.add(new Key("passive", Colour.PASSIVE));
        }
        if (!members.all().isEmpty()) {
            keys.add(new Key("members", Colour.MEMBER));
        }
        return keys;
    }

    /** Whether the model is seen from straight above, and does not turn. */
    boolean isFlat() {
        return run.structure().model().kind() == Model.Kind.PLANE;
    }
}
