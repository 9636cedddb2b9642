package org.freematerial.geometry;

import static org.freematerial.geometry.Editable.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;

/**
 * Makes of a contour a surface that a mesher takes: smooth, of a given volume, and without slivers. The vertices near one
 * node merge (Treece, Prager and Gee 1999), and those that hug a node end up on it, so such faces and edges are exact.
 * Then edges flip and free vertices move, while the solid's skin stays as it is. Where the outcome passes through itself,
 * all is done again with the vertices there left alone.
 */
public final class Polish {
    /** The margin for a surface that is to be polished. It leaves no flake thinner than this part of a cell. */
    public static final double MARGIN = 0.12;

    /** A vertex belongs to a node within this part of its edge. */
    private static final double REACH = 0.25;

    /** How far a vertex may stray: this part of its edge, or of its way to a node that it must not pass. */
    private static final double ROOM = 0.6;

    private static final int ROUNDS = 4;

    /** The two steps of a round along the normal (Taubin 1995). The second undoes the shrinking by the first. */
    private static final double[] STEPS = {0.6, -0.63};

    /** The step towards the neighbours' mean within the surface, which evens out the triangles. */
    private static final double DRIFT = 0.3;

    /** Triangles whose normals have a higher cosine are in one plane; and a flip may bend a free surface down to that. */
    private static final double FLAT = 1 - 1e-9;

    private static final double GENTLE = 0.85;

    private static final int ATTEMPTS = 6;

    /** In ascending order of their claim to stay where they are. */
    private enum Seat {
        FREE,
        HUGGING,
        SKIN_EDGE,
        SKIN_NODE
    }

    private final IsoSurface surface;
    private final Triangles rough;
    private final Editable mesh;
    private final BitSet frozen;
    private final int firstCap;
    private final int[] home;
    private final Seat[] seat;
    private final double[] room;
    private final int[] mergedInto;

    private Polish(IsoSurface surface, Triangles rough, BitSet frozen) {
        this.surface = surface;
        this.rough = rough;
        this.frozen = frozen;
        mesh = new Editable(rough);
        Polytopes caps = surface.caps();
        firstCap = rough.count() - (caps.corners().length - 2 * caps.count());
        int own = surface.xyz().length / 3;
        home = new int[mesh.vertices()];
        Arrays.setAll(home, vertex -> vertex < own ? surface.nodeWithin(vertex, REACH) : homeOfCentre(vertex));
        seat = new Seat[home.length];
        Arrays.setAll(seat, vertex -> home[vertex] != NONE && surface.hugs(home[vertex]) ? Seat.HUGGING : Seat.FREE);
        for (int vertex : caps.corners()) {
            seat[vertex] = surface.onNode(vertex) ? Seat.SKIN_NODE : Seat.SKIN_EDGE;
        }
        room = new double[home.length];
        Arrays.setAll(room, vertex -> vertex < own ? ROOM * surface.room(vertex) : roomOfCentre(vertex));
        mergedInto = IntStream.range(0, home.length).toArray();
    }

    /** The polished surface, of about this volume. */
    public static Triangles of(IsoSurface surface, double volume) {
        Triangles rough = Triangles.of(surface);
        BitSet frozen = new BitSet();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Polish polish = new Polish(surface, rough, frozen);
            Triangles smooth = polish.run(volume);
            if (!polish.freeze(Crossings.of(smooth))) {
                return smooth.compact();
            }
        }
        return rough;
    }

    /** Whether any vertex that became one of these, or a neighbour of one, was not frozen yet. */
    private boolean freeze(BitSet crossing) {
        BitSet near = (BitSet) crossing.clone();
        crossing.stream().flatMap(this::neighbours).forEach(near::set);
        int before = frozen.cardinality();
        for (int vertex = 0; vertex < home.length; vertex++) {
            int heir = vertex;
            while (mergedInto[heir] != heir) {
                heir = mergedInto[heir];
            }
            frozen.set(vertex, frozen.get(vertex) || near.get(heir));
        }
        return frozen.cardinality() > before;
    }

    private IntStream neighbours(int vertex) {
        return Arrays.stream(mesh.around(vertex)).map(triangle -> mesh.following(triangle, vertex));
    }

    /** The centre of a loop goes with it if that shrinks to a point or a line. */
    private int homeOfCentre(int centre) {
        int[] homes = neighbours(centre)
                .map(vertex -> home[vertex])
                .distinct()
                .sorted()
                .toArray();
        return homes.length <= 2 ? homes[0] : NONE;
    }

    private double roomOfCentre(int centre) {
        boolean held = neighbours(centre).allMatch(vertex -> seat[vertex].compareTo(Seat.FREE) > 0);
        return held
                ? 0
                : neighbours(centre).mapToDouble(vertex -> room[vertex]).min().orElseThrow();
    }

    private Triangles run(double volume) {
        boolean changed = true;
        while (changed) {
            changed = collapseEdges();
        }
        settleOnNodes();
        for (int round = 0; round < ROUNDS; round++) {
            flipEdges();
            for (double step : STEPS) {
                smooth(step, step > 0 ? 0 : volume - mesh.triangles().volume());
            }
        }
        flipEdges();
        for (int round = 0; round < 2; round++) {
            smooth(0, volume - mesh.triangles().volume());
        }
        return mesh.triangles();
    }

    private boolean collapseEdges() {
        boolean changed = false;
        int[] corners = mesh.corners();
        for (int at = 0; at < corners.length; at++) {
            int kept = corners[at];
            int lost = kept == NONE ? NONE : mesh.following(at / 3, kept);
            if (kept == NONE || home[kept] == NONE || home[kept] != home[lost] || !mayMerge(kept, lost)) {
                continue;
            }
            boolean between = seat[kept] == seat[lost] && seat[kept] != Seat.SKIN_EDGE;
            if (mesh.collapse(
                    kept, lost, between ? mesh.at(kept).plus(mesh.at(lost)).times(0.5) : mesh.at(kept))) {
                mergedInto[lost] = kept;
                changed = true;
            }
        }
        return changed;
    }

    /** A vertex on a crease of the skin gives way only to the crease's own node. */
    private boolean mayMerge(int kept, int lost) {
        boolean cutsCrease = seat[kept] == Seat.SKIN_EDGE
                && seat[lost] == Seat.SKIN_EDGE
                && !surface.hugs(home[lost])
                && planeOfCaps(lost).length() == 0;
        return seat[kept].compareTo(seat[lost]) >= 0 && !cutsCrease && !frozen.get(kept) && !frozen.get(lost);
    }

    /** The unit normal of the caps at a vertex, or zero if they are not in one plane. */
    private Vec planeOfCaps(int vertex) {
        Vec plane = Vec.ZERO;
        for (int triangle : mesh.around(vertex)) {
            if (triangle >= firstCap) {
                Vec normal = mesh.normal(triangle).unit();
                if (plane.length() > 0 && plane.dot(normal) < FLAT) {
                    return Vec.ZERO;
                }
                plane = normal;
            }
        }
        return plane;
    }

    /** A vertex that is left alone at a node that it hugs moves onto it. */
    private void settleOnNodes() {
        int[] tenants = new int[surface.nodes().length / 3];
        int[] hugging = IntStream.range(0, home.length)
                .filter(vertex -> home[vertex] != NONE && surface.hugs(home[vertex]) && mesh.around(vertex).length > 0)
                .toArray();
        Arrays.stream(hugging).forEach(vertex -> tenants[home[vertex]]++);
        for (int vertex : hugging) {
            room[vertex] = 0;
            if (tenants[home[vertex]] == 1 && !frozen.get(vertex)) {
                mesh.move(vertex, Vec.at(surface.nodes(), home[vertex]));
            }
        }
    }

    /** An edge between two vertices that stay may be a sharp one, so it flips only within a plane. */
    private void flipEdges() {
        int[] corners = mesh.corners();
        for (int at = 0; at < corners.length; at++) {
            int a = corners[at];
            int b = a == NONE ? NONE : mesh.following(at / 3, a);
            if (a >= b || frozen.get(a) || frozen.get(b)) {
                continue;
            }
            int other = mesh.along(b, a);
            int c = mesh.following(at / 3, b);
            int d = mesh.following(other, a);
            double worst = Math.min(mesh.quality(a, b, c), mesh.quality(b, a, d));
            if ((at / 3 >= firstCap) != (other >= firstCap)
                    || Math.min(mesh.quality(c, a, d), mesh.quality(d, b, c)) < 1.1 * worst) {
                continue;
            }
            double before = mesh.normal(at / 3).unit().dot(mesh.normal(other).unit());
            double after = mesh.normal(c, a, d).unit().dot(mesh.normal(d, b, c).unit());
            boolean free = other < firstCap && (seat[a] == Seat.FREE || seat[b] == Seat.FREE);
            if (free ? after >= Math.min(before, GENTLE) : Math.min(before, after) >= FLAT) {
                mesh.flip(a, b);
            }
        }
    }

    /**
     * Moves all free vertices by what their neighbours were before, so that the outcome does not follow their numbering.
     *
     * @param growth the volume to add, by an equal step along each normal
     */
    private void smooth(double step, double growth) {
        int[] movable = IntStream.range(0, home.length)
                .filter(vertex -> room[vertex] > 0 && mesh.around(vertex).length > 0 && !frozen.get(vertex))
                .filter(vertex -> seat[vertex] == Seat.FREE || seat[vertex] == Seat.SKIN_EDGE)
                .toArray();
        Vec[] normals = new Vec[movable.length];
        Vec[] moves = new Vec[movable.length];
        double area = 0;
        double gained = 0;
        for (int k = 0; k < movable.length; k++) {
            int vertex = movable[k];
            Vec gradient = Vec.ZERO;
            for (int triangle : mesh.around(vertex)) {
                gradient = gradient.plus(1.0 / 6, mesh.normal(triangle));
            }
            boolean free = seat[vertex] == Seat.FREE;
            normals[k] = free ? gradient.unit() : Vec.ZERO;
            moves[k] = free ? smoothing(vertex, normals[k], step) : rimSmoothing(vertex, step);
            area += gradient.dot(normals[k]);
            gained += gradient.dot(moves[k]);
        }
        double swelling = growth == 0 || area == 0 ? 0 : (growth - gained) / area;
        for (int k = 0; k < movable.length; k++) {
            Vec start = Vec.at(rough.xyz(), movable[k]);
            Vec way = mesh.at(movable[k])
                    .plus(moves[k])
                    .plus(swelling, normals[k])
                    .minus(start);
            if (way.length() > 0) {
                mesh.move(movable[k], start.plus(Math.min(1, room[movable[k]] / way.length()), way));
            }
        }
    }

    private Vec smoothing(int vertex, Vec normal, double step) {
        Vec pull = Vec.ZERO;
        for (int triangle : mesh.around(vertex)) {
            pull = pull.plus(mesh.at(mesh.following(triangle, vertex)));
        }
        pull = pull.times(1.0 / mesh.around(vertex).length).minus(mesh.at(vertex));
        return normal.times(step * pull.dot(normal)).plus(step > 0 ? DRIFT : 0, pull.across(normal));
    }

    /** Where the contour meets a flat part of the skin, their common edge is smoothed as a curve in that plane. */
    private Vec rimSmoothing(int vertex, double step) {
        Vec plane = planeOfCaps(vertex);
        Vec pull = Vec.ZERO;
        for (int triangle : plane.length() > 0 ? mesh.around(vertex) : new int[0]) {
            int next = mesh.following(triangle, vertex);
            if ((triangle >= firstCap) != (mesh.along(next, vertex) >= firstCap)) {
                pull = pull.plus(0.5, mesh.at(next).minus(mesh.at(vertex)));
            }
        }
        return pull.across(plane).times(step);
    }
}
