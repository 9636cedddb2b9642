package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.List;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.MeshBuilder;

/** The nodes of one part, in its own coordinates. */
final class NodeTable {
    private final List<Origin> origins = new ArrayList<>();
    private final IntArrayList ids = new IntArrayList();
    private final DoubleArrayList coordinates = new DoubleArrayList();
    private final IntIntHashMap rows = new IntIntHashMap();

    private int largest;

    int size() {
        return ids.size();
    }

    int id(int row) {
        return ids.get(row);
    }

    boolean contains(int id) {
        return rows.containsKey(id);
    }

    /** Whether an id is not defined, though a larger one is. */
    boolean isGap(int id) {
        return id < largest && !contains(id);
    }

    void add(Origin origin, int id, Vec position) {
        largest = Math.max(largest, id);
        ModelSize.checkCount(size() + 1, "nodes", origin);
        rows.put(id, size());
        origins.add(origin);
        ids.add(id);
        coordinates.add(position.x(), position.y());
        coordinates.add(position.z());
    }

    /** Adds a generated node, which takes the place of one with the same id. */
    void put(Origin origin, int id, Vec position) {
        if (contains(id)) {
            System.arraycopy(position.toArray(), 0, coordinates.buffer, 3 * rows.get(id), 3);
        } else {
            add(origin, id, position);
        }
    }

    void addAll(NodeTable other) {
        for (int row = 0; row < other.size(); row++) {
            add(other.origins.get(row), other.id(row), other.at(row));
        }
    }

    Vec position(int id, Fields user) {
        if (!contains(id)) {
            throw Missing.node(user.origin(), user.card(), Integer.toString(id));
        }
        return at(rows.get(id));
    }

    private Vec at(int row) {
        return Vec.at(coordinates.buffer, row);
    }

    void addTo(MeshBuilder builder, long offset, Frame placement) {
        for (int row = 0; row < size(); row++) {
            Vec position = placement.point(at(row));
            builder.node(origins.get(row), offset + id(row), position.x(), position.y(), position.z());
        }
    }
}
