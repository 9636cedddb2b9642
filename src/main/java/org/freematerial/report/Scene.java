package org.freematerial.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.Surface;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.report.paint.Colour;
import org.freematerial.store.result.PrincipalDirections;
import org.freematerial.store.result.Run;
import org.jspecify.annotations.Nullable;

/** What the page, the picture and the surface of a run have in common, worked out once. */
public final class Scene {
    final Run run;
    final Body body;
    final Amounts amounts;
    final Layers layers;
    final Marks marks;
    final Camera camera;
    private final PrincipalDirections directions;
    private final BitSet drawn = new BitSet();
    private final List<Integer> shownCases;
    private @Nullable Surface surface;
    private byte @Nullable [] picture;

    /** A colour that stands for a thing, and not for a value. */
    record Key(String label, Colour colour) {}

    public Scene(Run run) {
        this.run = run;
        body = Body.of(run.structure().mesh(), run.structure().volumes());
        amounts = new Amounts(run.solution().design(), body, run.problem().isPresent());
        layers = new Layers(run);
        Mesh mesh = run.structure().mesh();
        for (int element = 0; element < mesh.elements(); element++) {
            for (int i = 0; i < mesh.type(element).nodes(); i++) {
                drawn.set(mesh.node(element, i));
            }
        }
        shownCases = ShownCases.of(run);
        marks = new Marks(run.structure(), body);
        camera = Camera.framing(body, marks, isFlat());
        directions = new PrincipalDirections(run);
    }

    /** The contents of design.png. */
    public synchronized byte[] picture() {
        if (picture == null) {
            picture = new Picture(this).png();
        }
        return picture;
    }

    /** The surface of a solid at the threshold that the page starts with. */
    public synchronized Surface surface() {
        if (surface == null) {
            surface = new Surface(body, amounts.atNodes(), amounts.levelPercent() / 100.0, amounts::isPassiveNode);
        }
        return surface;
    }

    /** The surface of a solid at a share of the top of the scale of amounts. */
    public Surface surface(double level, Origin origin) {
        double most = Arrays.stream(amounts.atNodes()).max().orElseThrow();
        if (!(level > 0 && level < most)) {
            throw new InputException(
                    origin,
                    "the design has no surface at the level " + level,
                    "Give a share of the largest amount, above 0 and below " + Numbers.text(most, 3));
        }
        return new Surface(body, amounts.atNodes(), level, amounts::isPassiveNode);
    }

    /** The material's principal directions, the stiffest first, each as long as the stiffness along it. */
    synchronized List<Vec> materialAxes(int element, int layer) {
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

    /** Whether a node belongs to an element. */
    boolean isDrawn(int node) {
        return drawn.get(node);
    }

    List<Key> keys(String loads) {
        List<Key> keys = List.of(
                new Key("supports", Colour.SUPPORT), new Key(loads, Colour.LOAD), new Key("passive", Colour.PASSIVE));
        return amounts.anyPassive() ? keys : keys.subList(0, 2);
    }

    /** Whether the model is seen from straight above, and does not turn. */
    boolean isFlat() {
        return run.structure().model().kind() == Model.Kind.PLANE;
    }
}
