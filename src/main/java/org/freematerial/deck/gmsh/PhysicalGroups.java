package org.freematerial.deck.gmsh;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.NamedSets;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;

/** The physical groups of a mesh: their names, the entities in them, and the rows of their elements. */
final class PhysicalGroups {
    private static final List<String> DIMENSIONS = List.of("point", "curve", "surface", "volume");

    private record Tag(int dimension, int number) {}

    private final Map<Tag, String> names = new LinkedHashMap<>();
    private final Map<Tag, int[]> groupsOfEntity = new HashMap<>();
    private final Map<Tag, IntArrayList> rows = new LinkedHashMap<>();

    void readNames(Tokens in) {
        for (int left = in.checked(in.textInteger(), "names"); left > 0; left--) {
            Tag group = new Tag(in.textInteger(), in.textInteger());
            String name = in.restOfLine().replace("\"", "");
            if (!name.isBlank()) {
                names.put(group, name);
            }
        }
    }

    /** Reads $Entities, or $PartitionedEntities, to which the elements of a partitioned mesh refer. */
    void readEntities(Tokens in, boolean partitioned) {
        if (partitioned) {
            in.size();
            for (int ghosts = in.checked(in.size(), "entities"); ghosts > 0; ghosts--) {
                in.integer();
                in.integer();
            }
        }
        int[] counts = {in.size(), in.size(), in.size(), in.size()};
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (int left = in.checked(counts[dimension], "entities"); left > 0; left--) {
                Tag entity = new Tag(dimension, in.integer());
                int parentDimension = dimension;
                if (partitioned) {
                    parentDimension = in.integer();
                    in.integer();
                    tags(in);
                }
                in.skipReals(dimension == 0 ? 3 : 6);
                int[] groups = tags(in);
                // A cut between partitions carries the tags of its parent, which mean other groups in its dimension.
                groupsOfEntity.put(entity, parentDimension == dimension ? groups : new int[0]);
                if (dimension > 0) {
                    tags(in);
                }
            }
        }
    }

    private static int[] tags(Tokens in) {
        int[] tags = new int[in.checked(in.size(), "tags")];
        Arrays.setAll(tags, k -> in.integer());
        return tags;
    }

    int[] ofEntity(int dimension, int entity) {
        return groupsOfEntity.getOrDefault(new Tag(dimension, entity), new int[0]);
    }

    /** Puts an element in a group. The group 0 is none, and a sign gives only an orientation. */
    void add(int dimension, int group, int row) {
        if (group != 0) {
            rows.computeIfAbsent(new Tag(dimension, Math.abs(group)), unused -> new IntArrayList())
                    .add(row);
        }
    }

    /** The mesh with the groups as its sets. One without a name is called by its kind and number, as "surface-3". */
    Mesh addTo(Mesh mesh, ElementTable elements) {
        NamedSets sets = new NamedSets(mesh);
        names.values().forEach(sets::named);
        rows.forEach((group, members) -> {
            MeshSet.Builder set =
                    sets.named(names.getOrDefault(group, DIMENSIONS.get(group.dimension()) + "-" + group.number()));
            for (int row : members.toArray()) {
                if (elements.isStructural(row, mesh.dimension())) {
                    set.element(mesh.findElement(elements.id(row)));
                } else {
                    elements.mark(set, mesh, row, 0);
                }
            }
        });
        return sets.build();
    }
}
