package org.freematerial.deck.nastran;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;

/** The coordinate systems, which may be given in each other, or by grids that are. */
final class Systems {
    private final Grids grids;
    private final Map<Integer, Definition> definitions = new HashMap<>();
    private final IntObjectHashMap<Frame> frames = new IntObjectHashMap<>();
    private final IntIntHashMap rowOfGrid = new IntIntHashMap();

    /** A CORD1 card may hold two systems; the id of this one is in the given field. */
    private record Definition(Fields card, int field) {}

    Systems(Bulk bulk) {
        grids = bulk.grids;
        frames.put(0, Frame.GLOBAL);
        for (Fields card : bulk.byId(CardNames.SYSTEMS).values()) {
            definitions.put(card.id(1), new Definition(card, 1));
            if (card.card().startsWith("CORD1") && !card.isBlank(5)) {
                definitions.put(card.id(5), new Definition(card, 5));
            }
        }
    }

    /** The system that a field names; the basic one when it is blank. */
    Frame in(Fields card, int field) {
        return frame(card.integer(field, 0), card.origin());
    }

    Frame frame(int id, Origin user) {
        return frame(id, user, 0);
    }

    /** The basic coordinates of a grid. */
    Vec position(int row) {
        return position(row, 0);
    }

    private Vec position(int row, int depth) {
        return frame(grids.positionSystem(row), grids.origin(row), depth).point(grids.coordinates(row));
    }

    private Frame frame(int id, Origin user, int depth) {
        Frame known = frames.get(id);
        if (known != null) {
            return known;
        }
        Definition definition = definitions.get(id);
        if (definition == null) {
            throw Missing.thing(user, "this card", "coordinate system", Integer.toString(id));
        }
        Fields card = definition.card();
        ModelSize.checkNesting(depth, "coordinate systems", card.origin());
        Vec[] points = new Vec[3];
        Arrays.setAll(points, k -> point(definition, k, depth + 1));
        Frame.Kind kind = card.card().endsWith("R")
                ? Frame.Kind.RECTANGULAR
                : card.card().endsWith("C") ? Frame.Kind.CYLINDRICAL : Frame.Kind.POLAR;
        Frame frame =
                Frame.ofZX(kind, points[0], points[1].minus(points[0]), points[2].minus(points[0]), card.origin());
        frames.put(id, frame);
        return frame;
    }

    /** The origin, a point on the z axis, or a point in the xz plane. */
    private Vec point(Definition definition, int which, int depth) {
        Fields card = definition.card();
        if (card.card().startsWith("CORD2")) {
            return frame(card.integer(2, 0), card.origin(), depth).point(CardVectors.at(card, 3 + 3 * which));
        }
        return positionOf(card.id(definition.field() + 1 + which), card.origin(), depth);
    }

    /** The basic coordinates of the grid with an id. */
    Vec positionOf(int grid, Origin user) {
        return positionOf(grid, user, 0);
    }

    private Vec positionOf(int grid, Origin user, int depth) {
        if (rowOfGrid.isEmpty()) {
            IntStream.range(0, grids.size()).forEach(row -> rowOfGrid.put(grids.id(row), row));
        }
        if (!rowOfGrid.containsKey(grid)) {
            throw Missing.node(user, "this card", Integer.toString(grid));
        }
        return position(rowOfGrid.get(grid), depth);
    }
}
