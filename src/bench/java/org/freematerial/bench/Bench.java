package org.freematerial.bench;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command. A new table is one function from a {@link Lab} to a {@link Table}, and one line in {@link #ALL}. */
@Command(
        name = "src/bench/run",
        description = "Measures FMO Solver beside its peers. Prints Markdown, and appends it to results.md.",
        showDefaultValues = true,
        sortOptions = false)
public final class Bench implements Callable<Integer> {
    private record Benchmark(String name, String title, Function<Lab, Table> table) {}

    private static final List<Benchmark> ALL = List.of(
            new Benchmark("release", "Whole process against release 1", Release::table),
            new Benchmark("no-slower", "Limits, shells and two load cases against release 1", Release::others),
            new Benchmark("cholesky", "Sparse Cholesky against CHOLMOD", CholmodPeer::table),
            new Benchmark("bandwidth", "Block sparse product against memory bandwidth", Bandwidth::table),
            new Benchmark("numpy", "Whole process against the NumPy reference solver", SolverPeers::numpy),
            new Benchmark("sdpa", "Whole process against SDPA", SolverPeers::sdpa),
            new Benchmark("sdpa-modes", "A vibration limit against SDPA", SolverPeers::sdpaVibration),
            new Benchmark("spark", "Spark over the threads engine", Parallelism::spark),
            new Benchmark("threads", "Two threads over one", Parallelism::threads),
            new Benchmark("sweep", "A sweep on two cores over one", Parallelism::sweep),
            new Benchmark("reading", "Reading decks", Reading::table),
            new Benchmark("scaling", "Growth with the mesh", Scale::growth),
            new Benchmark("phases", "Time by phase", Parallelism::phases),
            new Benchmark("memory", "Memory by the model that checks a run", Scale::memory),
            new Benchmark("linear", "Linear solvers", OptionTables::linearSolvers),
            new Benchmark("saddle", "The uncondensed system of Weldeyesus (2014), chapter 8", OptionTables::saddle),
            new Benchmark("variants", "Formulations and directions", OptionTables::variants),
            new Benchmark("shells", "The laminates of Weldeyesus (2014), chapter 6", Examples::shells),
            new Benchmark("part", "A part beside its convex bound", Examples::part),
            new Benchmark("plies", "A ply book beside a free laminate", Examples::plies),
            new Benchmark("stress", "Least compliance under stress limits", Examples::stress),
            new Benchmark("lightest", "Least volume under stress limits", Examples::lightest),
            new Benchmark(
                    "t-bar", "A solid with four load cases under a stress limit, against release 1", LargeLimits::tBar),
            new Benchmark("shell-beam", "A shell under a stress limit, against release 1", LargeLimits::shellBeam),
            new Benchmark("crowd", "Free tensors under a buckling limit, against release 1", LargeLimits::crowd),
            new Benchmark("l-shape-3d", "A large solid under a stress limit", LargeLimits::lShape),
            new Benchmark("column-3d", "A large solid under limits on modes", LargeLimits::column),
            new Benchmark("methods", "The methods for stress limits", Examples::methods),
            new Benchmark("modes", "Limits on vibration and buckling", Examples::modes),
            new Benchmark("deep-gap", "A gap of 1e-6 in 3D", Scale::deepGap),
            new Benchmark("tetrahedra", "Half a million tetrahedra", Scale::tetrahedra),
            new Benchmark("million", "A million elements", Scale::million),
            new Benchmark("thesis-2d", "The 2D instances of Weldeyesus (2014), chapter 5", Thesis::plane),
            new Benchmark("thesis-3d", "The 3D instances of Weldeyesus (2014), chapter 8", Thesis::solid),
            new Benchmark("cases", "Growth with the load cases", LoadCases::growth),
            new Benchmark("cases-2d", "Eight load cases against release 1", LoadCases::plane),
            new Benchmark("cases-3d", "Sixteen load cases on a large solid", LoadCases::large),
            new Benchmark("placement", "The matrix on two executors", Placements::medium),
            new Benchmark("placement-million", "The same with a million elements", Placements::million),
            new Benchmark("placement-tetrahedra", "The same with half a million tetrahedra", Placements::tetrahedra),
            new Benchmark("load-cases", "Eight load cases", Thesis::loadCases));

    @Parameters(
            paramLabel = "BENCHMARK",
            description = "Those to run; all by default.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    private List<String> names = new ArrayList<>();

    @Mixin
    private Options options = new Options();

    public static void main(String[] arguments) {
        CommandLine command = new CommandLine(new Bench());
        List<String> footer = new ArrayList<>(List.of("%nBenchmarks:"));
        ALL.forEach(benchmark -> footer.add(Table.format("  %-22s%s", benchmark.name(), benchmark.title())));
        command.getCommandSpec().usageMessage().footer(footer.toArray(String[]::new));
        System.exit(command.execute(arguments));
    }

    /** A benchmark that fails is reported in its place, and the others still run. */
    @Override
    public Integer call() throws IOException {
        List<String> known = ALL.stream().map(Benchmark::name).toList();
        if (!known.containsAll(names)) {
            System.err.println("unknown benchmark among " + names + ". Choose from " + known + ".");
            return 2;
        }
        Lab lab = new Lab(options);
        print(lab, Hardware.describe(options) + "\n");
        boolean failed = false;
        for (String name : names.isEmpty() ? known : names) {
            Benchmark benchmark = ALL.get(known.indexOf(name));
            String text;
            try {
                text = benchmark.table().apply(lab).markdown();
            } catch (IllegalStateException | UncheckedIOException e) {
                text = "Failed: " + e.getMessage() + "\n";
                failed = true;
            }
            print(lab, "### " + benchmark.title() + " (`" + name + "`)\n\n" + text);
        }
        return failed || lab.anyRunFailed() ? 1 : 0;
    }

    private static void print(Lab lab, String text) throws IOException {
        System.out.println(text);
        Files.writeString(lab.file("results.md"), text + "\n", CREATE, APPEND);
    }
}
