package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Region;

/** Finds where in a region a surface load acts. The surface is the boundary of a solid or a plane, or a shell itself. */
final class Surface {
    private final Model model;
    private final Mesh mesh;
    private final boolean shell;

    Surface(Model model) {
        this.model = model;
        this.mesh = model.mesh();
        this.shell = model.kind() == Model.Kind.SHELL;
    }

    /** The members of a region that is not a box. */
    MeshSet members(Region region, Origin origin) {
        if (region instanceof Region.Listed listed) {
            return listed.members();
        }
        return region instanceof Region.Named named
                ? named.resolve(mesh, origin)
                : MeshSet.ofElements(region.elements(mesh, origin));
    }

    /** The area in a region, for a pressure or a traction. */
    List<Piece> area(Region region, Origin origin) {
        List<Piece> pieces;
        if (region instanceof Region.Box box) {
            int full = model.kind() == Model.Kind.PLANE ? 1 : 2;
            pieces = clipped(box).stream()
                    .filter(piece -> piece.dimension() == full)
                    .toList();
        } else if (region instanceof Region.Within within) {
            pieces = Covering.of(model, within, panels());
        } else {
            MeshSet members = members(region, origin);
            if (members.isEmpty()) {
                return List.of();
            }
            pieces = ofFacets(members);
            pieces = pieces.isEmpty() && members.nodes().length > 0 ? within(bits(members.nodes())) : pieces;
            pieces = pieces.isEmpty() ? ofElements(members.elements()) : pieces;
        }
        if (pieces.isEmpty()) {
            throw new InputException(
                    origin,
                    "the region selects nothing for this load to press on: it holds no area of the "
                            + (shell ? "shell" : "boundary"),
                    "Select a part of the surface; the mesh reaches " + mesh.bounds());
        }
        return pieces;
    }

    /** For each node, its part of a uniform load on a region, to any scale. */
    double[] shares(Region region, Origin origin) {
        if (region instanceof Region.Box box) {
            return sharesInBox(box, origin);
        }
        if (region instanceof Region.Within within) {
            List<Piece> pieces = Covering.of(model, within, panels());
            return pieces.isEmpty() ? sharesOfNodes(within.nodes(mesh, origin)) : shares(pieces);
        }
        MeshSet members = members(region, origin);
        if (members.facets().length > 0) {
            return shares(ofFacets(members));
        }
        if (members.edges().length > 0) {
            List<Piece> edges =
                    edges(nodes -> Arrays.binarySearch(members.edges(), MeshSet.edge(nodes[0], nodes[1])) >= 0);
            if (!edges.isEmpty()) {
                return shares(edges);
            }
        }
        return members.nodes().length > 0 ? sharesOfNodes(members.nodes()) : shares(area(region, origin));
    }

    private double[] sharesInBox(Region.Box box, Origin origin) {
        double slack = mesh.slack();
        int[] nodes = preferUsed(IntStream.range(0, mesh.nodes())
                .filter(node -> box.contains(mesh.coordinates(), 3 * node, slack))
                .toArray());
        boolean point = box.low().length >= mesh.dimension()
                && IntStream.range(0, box.low().length).allMatch(axis -> box.high()[axis] - box.low()[axis] <= slack);
        if (point && nodes.length > 0) {
            return equalShares(nodes);
        }
        List<Piece> pieces = clipped(box);
        if (!pieces.isEmpty()) {
            return shares(pieces);
        }
        if (nodes.length == 1) {
            return equalShares(nodes);
        }
        BitSet ofMembers = bits(model.attachments().members().stream()
                .flatMapToInt(member -> Arrays.stream(member.nodes()))
                .toArray());
        if (Arrays.stream(nodes).anyMatch(ofMembers::get)) {
            return equalShares(Arrays.stream(nodes).filter(ofMembers::get).toArray());
        }
        throw box.selectsNothing(
                mesh, origin, nodes.length == 0 ? "node and no part of the boundary" : "part of the boundary");
    }

    /** Nodes that make up a surface or a line stand for it. Any others share alike, so that none is left out. */
    private double[] sharesOfNodes(int[] listed) {
        int[] nodes = preferUsed(listed);
        if (nodes.length > 1) {
            BitSet inSet = bits(nodes);
            BitSet onSurface = nodesOf(panels().map(Piece::whole));
            onSurface.and(inSet);
            List<Piece> area = within(inSet);
            if (!area.isEmpty() && nodesOf(area.stream()).equals(onSurface)) {
                return shares(area);
            }
            List<Piece> lines =
                    edges(edge -> inSet.get(edge[0]) && inSet.get(edge[1]) && inSet.get(edge[edge.length - 1]));
            if (nodesOf(lines.stream()).equals(inSet)) {
                return shares(lines);
            }
        }
        return equalShares(nodes);
    }

    private int[] preferUsed(int[] nodes) {
        int[] used =
                Arrays.stream(nodes).filter(node -> node < mesh.usedNodes()).toArray();
        return used.length > 0 ? used : nodes;
    }

    private Stream<Panel> panels() {
        return shell
                ? IntStream.range(0, mesh.elements()).mapToObj(e -> Panel.ofElement(mesh, e))
                : Arrays.stream(mesh.boundaryFacets()).mapToObj(facet -> Panel.ofFacet(model, facet));
    }

    private List<Piece> clipped(Region.Box box) {
        Clipping clipping = new Clipping(box, mesh.slack());
        panels().forEach(clipping::add);
        return clipping.pieces();
    }

    private List<Piece> within(BitSet nodes) {
        return panels().filter(panel -> Arrays.stream(panel.nodes()).allMatch(nodes::get))
                .map(Piece::whole)
                .toList();
    }

    private List<Piece> ofFacets(MeshSet members) {
        return Arrays.stream(members.facets())
                .mapToObj(facet -> Piece.whole(Panel.ofFacet(model, facet)))
                .toList();
    }

    private List<Piece> ofElements(int[] elements) {
        List<Piece> pieces = new ArrayList<>();
        for (int e : elements) {
            if (shell) {
                pieces.add(Piece.whole(Panel.ofElement(mesh, e)));
                continue;
            }
            for (int facet = Mesh.facet(e, 0);
                    facet < Mesh.facet(e, mesh.type(e).facets());
                    facet++) {
                if (mesh.adjacency().next(facet) == facet) {
                    pieces.add(Piece.whole(Panel.ofFacet(model, facet)));
                }
            }
        }
        return pieces;
    }

    /** The edges of the mesh whose nodes pass a test, each once. */
    private List<Piece> edges(Predicate<int[]> wanted) {
        List<Piece> pieces = new ArrayList<>();
        Set<Long> taken = new HashSet<>();
        int[][] buffers = {new int[2], new int[3]};
        for (int e = 0; e < mesh.elements(); e++) {
            for (int edge = 0; edge < mesh.type(e).edges(); edge++) {
                int[] local = mesh.type(e).edgeNodes(edge);
                int[] nodes = buffers[local.length - 2];
                for (int a = 0; a < nodes.length; a++) {
                    nodes[a] = mesh.node(e, local[a]);
                }
                if (nodes[0] != nodes[1] && wanted.test(nodes) && taken.add(MeshSet.edge(nodes[0], nodes[1]))) {
                    pieces.add(Piece.whole(Panel.ofEdge(mesh, nodes.clone())));
                }
            }
        }
        return pieces;
    }

    private double[] shares(List<Piece> pieces) {
        double[] shares = new double[mesh.nodes()];
        for (Piece piece : pieces) {
            piece.integrate((values, normal, weight) -> {
                for (int a = 0; a < values.length; a++) {
                    shares[piece.panel().nodes()[a]] += weight * values[a];
                }
            });
        }
        return shares;
    }

    private double[] equalShares(int[] nodes) {
        double[] shares = new double[mesh.nodes()];
        Arrays.stream(nodes).forEach(node -> shares[node] = 1);
        return shares;
    }

    private static BitSet nodesOf(Stream<Piece> pieces) {
        return bits(pieces.flatMapToInt(piece -> Arrays.stream(piece.panel().nodes()))
                .toArray());
    }

    private static BitSet bits(int[] members) {
        return Arrays.stream(members).collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
