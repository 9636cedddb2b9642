package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Numbers;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;

/**
 * The node sets, or the element sets, of one part. A set is kept as it is written, so that a range costs nothing, and
 * members may be defined after it.
 */
final class Sets {
    private final Part part;
    private final boolean ofNodes;
    private final Map<String, List<Block>> sets = new LinkedHashMap<>();

    /** What one keyword adds to a set. */
    static final class Block {
        final String name;
        final Origin origin;
        final IntArrayList ids = new IntArrayList();
        /** First, last and step of each. */
        final IntArrayList ranges = new IntArrayList();

        private final List<Reference> references = new ArrayList<>();
        private String instance = "";
        private String nodesOfElements = "";
        private boolean unsorted;

        private Block(String name, Origin origin) {
            this.name = name;
            this.origin = origin;
        }
    }

    /** Another set, with as many of its blocks as it had at the time. */
    private record Reference(Origin origin, String label, int blocks) {}

    private record Visit(Part part, Block block) {}

    /** One walk through sets in sets. */
    private static final class Walk {
        final LongArrayList ids = new LongArrayList();
        final Set<Visit> visited = new HashSet<>();
        final boolean strict;
        boolean unsorted;
        /** Whether a set that is named twice is walked twice. */
        boolean repeats;

        long steps;

        Walk(boolean strict) {
            this.strict = strict;
        }
    }

    Sets(Part part, boolean ofNodes) {
        this.part = part;
        this.ofNodes = ofNodes;
    }

    void addAll(Sets other) {
        other.sets.forEach((key, blocks) -> sets.put(key, new ArrayList<>(blocks)));
    }

    /** A new block of the set that a parameter names; of no set when the keyword lacks the parameter. */
    Block open(Keyword keyword, String parameter) {
        Block block = new Block(keyword.has(parameter) ? keyword.value(parameter) : "", keyword.origin());
        if (keyword.has(parameter)) {
            sets.computeIfAbsent(Part.key(block.name), unused -> new ArrayList<>())
                    .add(block);
        }
        return block;
    }

    /** Reads *NSET or *ELSET. */
    void read(Keyword keyword, KeywordInput input) {
        keyword.value(keyword.name());
        Block block = open(keyword, keyword.name());
        block.instance = keyword.has("INSTANCE") ? keyword.value("INSTANCE") : "";
        block.nodesOfElements = ofNodes && keyword.has("ELSET") ? keyword.value("ELSET") : "";
        block.unsorted = keyword.has("UNSORTED");
        while (input.nextRow()) {
            Fields row = input.row();
            if (keyword.has("GENERATE")) {
                readRange(row, block);
                continue;
            }
            for (int k = 0; k < row.size(); k++) {
                if (row.isInteger(k)) {
                    block.ids.add(row.id(k));
                } else if (!row.isBlank(k)) {
                    String label = KeywordInput.unquoted(row.text(k));
                    List<Block> known = block.instance.isEmpty() ? sets.get(Part.key(label)) : null;
                    block.references.add(new Reference(row.origin(), label, known == null ? -1 : known.size()));
                }
            }
        }
    }

    private static void readRange(Fields row, Block block) {
        int step = row.integer(2, 1);
        if (row.id(1) < row.id(0) || step < 1) {
            throw row.error("has a range that does not ascend", "Give the first, the last and a positive step");
        }
        row.requireAtMost(3);
        block.ranges.add(row.id(0), row.id(1), step);
    }

    /** The first block of each set, which has its name as it was written. */
    List<Block> definitions() {
        return sets.values().stream().map(blocks -> blocks.get(0)).toList();
    }

    boolean has(String label) {
        return sets.containsKey(Part.key(label))
                || part.onlyInstance().filter(only -> sameKind(only).has(label)).isPresent()
                || part.inInstance(label)
                        .filter(inner -> sameKind(inner.part()).has(inner.label()))
                        .isPresent();
    }

    /**
     * The ids in the mesh that a number or the name of a set stands for: ascending, unless the set is unsorted.
     *
     * @param strict whether a listed member that is not defined is a fault; gaps in a range never are
     */
    long[] resolve(String label, Origin origin, boolean strict) {
        Walk walk = new Walk(strict);
        collect(new Reference(origin, label, -1), walk, 0);
        return distinct(walk);
    }

    /** The same for a label that names a set, even if it is a number. */
    long[] resolveSet(String label, Origin origin, boolean strict) {
        List<Block> blocks = sets.get(Part.key(label));
        if (blocks == null) {
            return resolve(label, origin, strict);
        }
        Walk walk = new Walk(strict);
        collect(blocks, walk, 0);
        return distinct(walk);
    }

    /** The same with each member as often as it is listed, which is how CalculiX loads a set. */
    long[] listed(String label, Origin origin, boolean strict) {
        Walk walk = new Walk(strict);
        walk.repeats = true;
        collect(new Reference(origin, label, -1), walk, 0);
        long[] ids = walk.ids.toArray();
        if (!walk.unsorted) {
            Arrays.sort(ids);
        }
        return ids;
    }

    /** The defined members of one of the {@link #definitions}, even if its name is a number. */
    long[] members(Block first) {
        Walk walk = new Walk(false);
        collect(sets.getOrDefault(Part.key(first.name), List.of()), walk, 0);
        return distinct(walk);
    }

    private static long[] distinct(Walk walk) {
        long[] ids = walk.ids.toArray();
        if (walk.unsorted) {
            return Arrays.stream(ids).distinct().toArray();
        }
        Arrays.sort(ids);
        int count = 0;
        for (long id : ids) {
            if (count == 0 || id != ids[count - 1]) {
                ids[count++] = id;
            }
        }
        return Arrays.copyOf(ids, count);
    }

    private void collect(Reference reference, Walk walk, int depth) {
        ModelSize.checkNesting(depth, "sets", reference.origin());
        String label = reference.label();
        List<Block> blocks = sets.get(Part.key(label));
        long number = Numbers.integer(label, 0, label.length());
        if (number == (int) number && contains((int) number)) {
            walk.ids.add(part.offset + number);
        } else if (blocks != null) {
            collect(reference.blocks() < 0 ? blocks : blocks.subList(0, reference.blocks()), walk, depth);
        } else if (part.onlyInstance().isPresent() && part.inInstance(label).isEmpty()) {
            sameKind(part.onlyInstance().orElseThrow()).collect(reference, walk, depth + 1);
        } else if (number != Numbers.NOT_AN_INTEGER) {
            throw Missing.thing(reference.origin(), "this line", noun(), part.qualify(label));
        } else {
            Part.Qualified inner = part.inInstance(label)
                    .orElseThrow(() -> Missing.thing(
                            reference.origin(), "this line", noun() + " set", Words.quoted(part.qualify(label))));
            sameKind(inner.part()).collect(new Reference(reference.origin(), inner.label(), -1), walk, depth + 1);
        }
    }

    private void collect(List<Block> blocks, Walk walk, int depth) {
        for (Block block : blocks) {
            Visit visit = new Visit(part, block);
            if (walk.visited.add(visit)) {
                owner(block).collect(block, walk, depth);
                if (walk.repeats) {
                    walk.visited.remove(visit);
                    ModelSize.checkCount((double) ++walk.steps + walk.ids.size(), "members of a set", block.origin);
                }
            }
        }
    }

    private Sets owner(Block block) {
        return block.instance.isEmpty()
                ? this
                : sameKind(part.instance(block.instance)
                        .orElseThrow(() -> Missing.thing(
                                block.origin, "set " + block.name, "instance", Words.quoted(block.instance))));
    }

    private void collect(Block block, Walk walk, int depth) {
        walk.unsorted |= block.unsorted;
        for (int k = 0; k < block.ids.size(); k++) {
            take(block.ids.get(k), block, walk);
        }
        for (int k = 0; k < block.ranges.size(); k += 3) {
            collectRange(block.ranges.get(k), block.ranges.get(k + 1), block.ranges.get(k + 2), walk);
            ModelSize.checkCount(walk.ids.size() / 4.0, "members of a set", block.origin);
        }
        for (Reference reference : block.references) {
            collect(reference, walk, depth + 1);
        }
        if (!block.nodesOfElements.isEmpty()) {
            Walk nodes = new Walk(walk.strict);
            for (long id : part.elementSets.resolve(block.nodesOfElements, block.origin, walk.strict)) {
                Part.Element element = part.element(id);
                for (int node : element.part().elements.nodes(element.row())) {
                    element.part().nodeSets.take(node, block, nodes);
                }
            }
            nodes.unsorted = true;
            walk.ids.add(distinct(nodes));
        }
    }

    private void take(int id, Block block, Walk walk) {
        if (contains(id)) {
            walk.ids.add(part.offset + id);
        } else if (part.onlyInstance()
                .filter(only -> sameKind(only).contains(id))
                .isPresent()) {
            walk.ids.add(part.onlyInstance().orElseThrow().offset + id);
        } else if (walk.strict) {
            throw Missing.thing(block.origin, "set " + block.name, noun(), part.qualify(Integer.toString(id)));
        }
    }

    /** Walks the range or the part, whichever is shorter. */
    private void collectRange(int first, int last, int step, Walk walk) {
        int defined = ofNodes ? part.nodes.size() : part.elements.size();
        if (defined == 0) {
            part.onlyInstance().ifPresent(only -> sameKind(only).collectRange(first, last, step, walk));
        }
        int length = (last - first) / step;
        IntStream members = length < defined
                ? IntStream.rangeClosed(0, length).map(k -> first + k * step).filter(this::contains)
                : IntStream.range(0, defined)
                        .map(row -> ofNodes ? part.nodes.id(row) : part.elements.id(row))
                        .filter(id -> id >= first && id <= last && (id - first) % step == 0);
        members.forEach(id -> walk.ids.add(part.offset + id));
    }

    private boolean contains(int id) {
        return ofNodes ? part.nodes.contains(id) : part.elementRow(id) >= 0;
    }

    private Sets sameKind(Part other) {
        return ofNodes ? other.nodeSets : other.elementSets;
    }

    private String noun() {
        return ofNodes ? "node" : "element";
    }
}
