package org.freematerial.deck.gmsh;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.Sectioning;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.io.Sources;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;

/** Reads the MSH formats 2.2 and 4.1, as text or binary. The elements of the highest dimension make the mesh. */
public final class GmshReader {
    private final Tokens in;
    private final MeshBuilder builder = new MeshBuilder();
    private final ElementTable elements = new ElementTable();
    private final PhysicalGroups groups = new PhysicalGroups();
    private final int[] nodes = new int[ElementType.MAX_NODES];
    private final LongIntHashMap rowByHash = new LongIntHashMap();

    private GmshReader(Tokens in) {
        this.in = in;
    }

    /** A model with one section of thickness 1, and no material, supports or loads. */
    public static Model read(String path, Sources sources, Findings findings) {
        GmshReader reader = new GmshReader(new Tokens(path, sources.bytes(path, Origin.UNKNOWN)));
        Origin file = new Origin(path, 0);
        reader.readSections();
        Mesh mesh = reader.mesh(file, findings);
        return Sectioning.bare(file, mesh, Sectioning.kindByShape(mesh));
    }

    private void readSections() {
        boolean inBlocks = readFormat() > 4;
        boolean hasElements = false;
        for (String section = in.nextSection(); !section.isEmpty(); section = in.nextSection()) {
            switch (section) {
                case "$PHYSICALNAMES" -> groups.readNames(in);
                case "$ENTITIES" -> groups.readEntities(in, false);
                case "$PARTITIONEDENTITIES" -> groups.readEntities(in, true);
                case "$PARAMETRICNODES" -> readNodeList(true);
                case "$NODES" -> {
                    if (inBlocks) {
                        readBlocks("nodes", this::readNodeBlock);
                    } else {
                        readNodeList(false);
                    }
                }
                case "$ELEMENTS" -> {
                    hasElements = true;
                    if (inBlocks) {
                        readBlocks("elements", this::readElementBlock);
                    } else {
                        readElementList();
                    }
                }
                default -> {
                    in.skipSection();
                    continue;
                }
            }
            in.endSection();
        }
        if (!hasElements) {
            throw Missing.end(in.origin(), "without $Elements");
        }
    }

    private double readFormat() {
        String section = in.nextSection();
        for (; section.startsWith("$COMMENT"); section = in.nextSection()) {
            in.skipSection();
        }
        String remedy = "Save it from Gmsh in version 4.1 or 2.2";
        if (!section.equals("$MESHFORMAT")) {
            throw new InputException(
                    new Origin(in.origin().source(), 1), "this is no Gmsh mesh that begins with $MeshFormat", remedy);
        }
        double version = in.textReal();
        if (version != 4.1 && (version < 2 || version >= 3)) {
            throw new InputException(in.origin(), "version " + version + " of the MSH format is not supported", remedy);
        }
        if ((in.textInteger() != 0) != in.isBinary()) {
            throw in.damaged("it is marked as binary, and was saved as text");
        }
        int sizeBytes = in.textInteger();
        if (in.isBinary()) {
            in.restOfLine();
            in.readByteOrder(sizeBytes);
        }
        in.endSection();
        return version;
    }

    private int listLength(String things) {
        int count = in.checked(in.textInteger(), things);
        in.restOfLine();
        return count;
    }

    private void readNodeList(boolean parametric) {
        for (int left = listLength("nodes"); left > 0; left--) {
            readNode(in.integer());
            if (parametric) {
                int dimension = in.integer();
                in.integer();
                in.skipReals(dimension % 3);
            }
        }
    }

    private void readNode(int tag) {
        double x = in.real();
        builder.node(in.origin(), tag, x, in.real(), in.real());
    }

    /** In text each element gives its type and number of tags; in binary a run of elements shares them. */
    private void readElementList() {
        for (int left = listLength("elements"); left > 0; ) {
            int id = in.isBinary() ? 0 : in.integer();
            ElementShape shape = GmshShapes.of(in.integer(), in.origin());
            int run = in.isBinary() ? in.checked(in.integer(), "elements") : 1;
            int tags = in.checked(in.integer(), "tags");
            for (int k = 0; k < run; k++) {
                readListedElement(in.isBinary() ? in.integer() : id, shape, tags);
            }
            left -= run;
        }
    }

    /** Version 2 writes an element again, under a new id, for each further group that it is in. */
    private void readListedElement(int id, ElementShape shape, int tags) {
        int group = tags > 0 ? in.integer() : 0;
        for (int tag = 1; tag < tags; tag++) {
            in.integer();
        }
        long hash = 0;
        for (int a = 0; a < shape.nodes(); a++) {
            nodes[a] = in.integer();
            hash = (hash + nodes[a]) * 0x9E3779B97F4A7C15L;
        }
        int row = rowByHash.getOrDefault(hash, -1);
        if (row < 0
                || !elements.shape(row).equals(shape)
                || !Arrays.equals(elements.nodes(row), Arrays.copyOf(nodes, shape.nodes()))) {
            row = elements.add(in.origin(), id, shape, nodes);
            rowByHash.put(hash, row);
        }
        groups.add(shape.dimension(), group, row);
    }

    @FunctionalInterface
    private interface BlockReader {
        /** The kind is an element type, or whether nodes have parametric coordinates. */
        void read(int dimension, int entity, int kind, int count);
    }

    private void readBlocks(String things, BlockReader reader) {
        int blocks = in.size();
        int left = in.checked(in.size(), things);
        in.size();
        in.size();
        for (int block = in.checked(blocks, "blocks"); block > 0; block--) {
            int dimension = in.integer();
            int entity = in.integer();
            int kind = in.integer();
            int count = in.checked(in.size(), things);
            reader.read(dimension, entity, kind, count);
            left -= count;
        }
        if (left != 0) {
            throw in.damaged("its blocks do not hold as many " + things + " as it announces");
        }
    }

    private void readNodeBlock(int dimension, int entity, int parametric, int count) {
        int[] tags = new int[count];
        Arrays.setAll(tags, k -> in.size());
        for (int tag : tags) {
            readNode(tag);
            in.skipReals(parametric == 0 ? 0 : dimension);
        }
    }

    private void readElementBlock(int dimension, int entity, int type, int count) {
        ElementShape shape = GmshShapes.of(type, in.origin());
        int[] entityGroups = groups.ofEntity(dimension, entity);
        for (int k = 0; k < count; k++) {
            int id = in.size();
            for (int a = 0; a < shape.nodes(); a++) {
                nodes[a] = in.size();
            }
            int row = elements.add(in.origin(), id, shape, nodes);
            for (int group : entityGroups) {
                groups.add(shape.dimension(), group, row);
            }
        }
    }

    private Mesh mesh(Origin file, Findings findings) {
        int dimension = elements.dimension();
        for (int row = 0; row < elements.size(); row++) {
            if (elements.isStructural(row, dimension)) {
                elements.addTo(builder, row, 0, findings);
            }
        }
        Mesh mesh = builder.build(file);
        for (int row = 0; row < elements.size(); row++) {
            if (elements.shape(row).dimension() == 2 && mesh.dimension() == 3 && !elements.liesOn(mesh, row, 0)) {
                findings.unsupported("SURFACES", elements.origin(row), "a surface mesh apart from the solid");
            }
        }
        return groups.addTo(mesh, elements);
    }
}
