package org.freematerial.fem;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freematerial.mesh.Renumbering;

/** Carries a model over to a renumbered mesh. */
record Transfer(Renumbering to) {
    Model model(Model old) {
        Model.Attachments attached = old.attachments();
        return new Model(
                old.origin(),
                to.mesh(),
                old.kind(),
                old.sections(),
                to.perElement(old.sectionOf()),
                supports(old.supports()),
                new Model.Attachments(
                        map(attached.localAxes(), a -> new LocalAxes(a.origin(), to.node(a.node()), a.axes())),
                        map(attached.links(), this::link),
                        map(attached.springs(), this::spring),
                        map(attached.pointMasses(), this::mass),
                        map(attached.members(), member -> member.on(to.nodes(member.nodes())))),
                map(old.loadCases(), this::loadCase),
                old.formulations().isEmpty()
                        ? List.of()
                        : Arrays.stream(to.perElement(
                                        IntStream.range(0, old.mesh().elements())
                                                .toArray()))
                                .mapToObj(old.formulations()::get)
                                .toList());
    }

    private List<Support> supports(List<Support> old) {
        return map(old, s -> new Support(s.origin(), to.region(s.where()), s.dofs(), s.local(), s.move()));
    }

    private Link link(Link link) {
        if (link instanceof Link.Rigid rigid) {
            return new Link.Rigid(link.origin(), to.node(rigid.reference()), to.nodes(rigid.nodes()), rigid.dofs());
        }
        if (link instanceof Link.Distributing fit) {
            List<Link.Group> groups =
                    map(fit.groups(), g -> new Link.Group(to.nodes(g.nodes()), g.weights(), g.dofs()));
            return new Link.Distributing(link.origin(), to.node(fit.reference()), fit.dofs(), groups);
        }
        if (link instanceof Link.Tie tie) {
            List<Link.Face> faces = map(tie.faces(), face -> new Link.Face(face.dimension(), to.nodes(face.nodes())));
            return new Link.Tie(link.origin(), to.nodes(tie.nodes()), faces, tie.tolerance());
        }
        return new Link.Equation(link.origin(), terms(((Link.Equation) link).terms()));
    }

    private Spring spring(Spring spring) {
        if (spring instanceof Spring.Bushing b) {
            int second = b.second() == Spring.GROUND ? Spring.GROUND : to.node(b.second());
            return new Spring.Bushing(b.origin(), to.node(b.first()), second, b.point(), b.axes(), b.stiffness());
        }
        Spring.Scalar scalar = (Spring.Scalar) spring;
        return new Spring.Scalar(scalar.origin(), scalar.stiffness(), terms(scalar.terms()));
    }

    private PointMass mass(PointMass mass) {
        return new PointMass(mass.origin(), to.node(mass.node()), mass.mass(), mass.offset(), mass.inertia());
    }

    private LoadCase loadCase(LoadCase old) {
        return new LoadCase(
                old.origin(),
                old.name(),
                old.weight(),
                old.scale(),
                map(old.loads(), this::load),
                old.supports().map(this::supports),
                old.relief().map(relief -> new LoadCase.Relief(supports(relief.reference()))));
    }

    private Load load(Load load) {
        Load.Action action = load.action() instanceof Load.CornerPressure pressure
                ? new Load.CornerPressure(to.nodes(pressure.nodes()), pressure.values(), pressure.direction())
                : load.action() instanceof Load.NodalTemperature field
                        ? new Load.NodalTemperature(to.nodes(field.nodes()), field.rises())
                        : load.action();
        return new Load(load.origin(), to.region(load.where()), action, load.members());
    }

    private List<Term> terms(List<Term> terms) {
        return map(terms, term -> new Term(to.node(term.node()), term.dof(), term.coefficient()));
    }

    private static <T> List<T> map(List<T> items, UnaryOperator<T> change) {
        return items.stream().map(change).toList();
    }
}
