package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.Stock;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.shell.Directors;
import org.freematerial.fem.shell.MidSurface;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.Problem;

/**
 * The design elements of a problem. This package counts only those, in the mesh's order.
 *
 * @param elements the mesh's number of each
 * @param material the stock's, with the density that the problem gives it
 */
record Shell(
        Problem problem,
        Stock stock,
        Material material,
        int[] elements,
        double[] areas,
        List<MidSurface.Seat> seats,
        double[] directors) {

    static Shell of(Problem problem) {
        Stock stock = new Stock(problem.design().plies().orElseThrow());
        Model model = problem.structure().model();
        int[] elements = IntStream.range(0, model.mesh().elements())
                .filter(element -> !problem.design().passive()[element])
                .toArray();
        Material own = stock.plies().material();
        return new Shell(
                problem,
                stock,
                problem.massDensity() > 0
                        ? new Material(own.name(), own.tensor(), own.transverseShear(), problem.massDensity())
                        : own,
                elements,
                Arrays.stream(elements)
                        .mapToDouble(element -> problem.structure().volumes()[element])
                        .toArray(),
                Arrays.stream(elements)
                        .mapToObj(element -> stock.seat(model, element))
                        .toList(),
                Directors.of(model.mesh()));
    }

    int size() {
        return elements.length;
    }

    Mesh mesh() {
        return problem.structure().mesh();
    }

    double area() {
        return Arrays.stream(areas).sum();
    }

    /** The volume fraction of a laminate in each element. */
    double fraction(Laminate[] laid) {
        return IntStream.range(0, size())
                        .mapToDouble(e -> areas[e] * laid[e].thickness())
                        .sum()
                / (problem.design().max() * area());
    }

    /** The model with a laminate in each element: with its real plies, or with three layers that act alike. */
    Model model(Laminate[] laid, boolean real) {
        IdentityHashMap<Laminate, Integer> numbers = new IdentityHashMap<>();
        List<List<Section.Ply>> stacks = new ArrayList<>();
        int[] stackOf = new int[mesh().elements()];
        Arrays.fill(stackOf, -1);
        for (int e = 0; e < size(); e++) {
            stackOf[elements[e]] = numbers.computeIfAbsent(laid[e], laminate -> {
                stacks.add(
                        real || stock.isSheet()
                                ? laminate.plies(stock, material)
                                : laminate.equivalent(material.massDensity()));
                return stacks.size() - 1;
            });
        }
        return Stock.lay(problem.structure().model(), stacks, stackOf, real || stock.isSheet() ? 1 : Laminate.LEVERAGE);
    }

    /** Values of the design elements as an array over the mesh, which is 0 elsewhere. */
    double[] spread(double[] values) {
        double[] all = new double[mesh().elements()];
        for (int e = 0; e < size(); e++) {
            all[elements[e]] = values[e];
        }
        return all;
    }
}
