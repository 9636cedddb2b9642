package org.freematerial.solve.sharded;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.freematerial.engine.Scratch;
import org.freematerial.linalg.NotPositiveDefiniteException;

/** Collects {@link Order orders} until an answer is needed, and then runs them all in one job. */
final class Orders {
    private final Scratch<Subdomain> subdomains;
    private final Seam seam;
    private final int blockSize;
    private final List<List<Order<?>>> waiting = new ArrayList<>();
    private final List<ObjIntConsumer<Object>> receivers = new ArrayList<>();

    private String job = "";

    /** The answers of a shard, which end early where one of its rows has no positive pivot; otherwise that is -1. */
    private record Answers(List<Object> values, int indefinite) {}

    Orders(Scratch<Subdomain> subdomains, Seam seam, int blockSize) {
        this.blockSize = blockSize;
        this.subdomains = subdomains;
        this.seam = seam;
    }

    /** Forgets what is waiting, and names the jobs to come. */
    void restart(String name) {
        job = name;
        waiting.clear();
        receivers.clear();
    }

    void tell(Order<Boolean> order) {
        tellEach(shard -> order);
    }

    void tellEach(IntFunction<Order<Boolean>> orders) {
        askEach(orders, (answer, shard) -> {});
    }

    /** The orders are made at once. The receiver is called in {@link #flush}, in shard order. */
    @SuppressWarnings("unchecked") // Each answer is that of its order.
    <R> void askEach(IntFunction<Order<R>> orders, ObjIntConsumer<R> receiver) {
        waiting.add(IntStream.range(0, seam.sides().size())
                .<Order<?>>mapToObj(orders)
                .toList());
        receivers.add((answer, shard) -> receiver.accept((R) answer, shard));
    }

    /** Runs the orders that wait. */
    void flush(String step) {
        List<List<Order<?>>> messages = IntStream.range(0, seam.sides().size())
                .mapToObj(shard -> waiting.stream()
                        .<Order<?>>map(orders -> orders.get(shard))
                        .toList())
                .toList();
        List<ObjIntConsumer<Object>> asked = List.copyOf(receivers);
        restart(job);
        AtomicInteger indefinite = new AtomicInteger(-1);
        subdomains.change(job + ": " + step, messages, Orders::run, (answers, shard) -> {
            for (int k = 0; k < answers.values.size(); k++) {
                asked.get(k).accept(answers.values.get(k), shard);
            }
            if (answers.indefinite >= 0) {
                indefinite.compareAndSet(-1, seam.sides().get(shard).nodes().numbers()[answers.indefinite]);
            }
        });
        if (indefinite.get() >= 0) {
            throw new NotPositiveDefiniteException(indefinite.get() * blockSize);
        }
    }

    private static Answers run(Subdomain subdomain, List<Order<?>> orders) {
        List<Object> values = new ArrayList<>();
        try {
            orders.forEach(order -> values.add(order.run(subdomain)));
            return new Answers(values, -1);
        } catch (NotPositiveDefiniteException singular) {
            return new Answers(values, singular.unknown() / subdomain.interior().size);
        }
    }
}
