package org.freematerial.engine;

import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Memory beside each shard that jobs may change, for work that is quicker repeated than recovered. Each job has a turn, so a memory that has
 * missed one, because its executor was lost or a task ran twice, is noticed and never used.
 *
 * @param <T> the memory of one shard, which is never serialized
 */
public final class Scratch<T> {
    /** Work that has lost its memory so often will not keep it. */
    private static final int MOST_ATTEMPTS = 8;

    private static final AtomicLong IDS = new AtomicLong();

    /** In each process, the memories that some anchor holds. The next anchor of the shard takes its memory over. */
    private static final Map<Ticket, WeakReference<Memory>> MEMORIES = new ConcurrentHashMap<>();

    private final long id = IDS.incrementAndGet();
    private final int count;
    private final Blank<T> blank;

    private @Nullable Shards<Anchor> anchors;
    private long turn;

    /** Makes a shard's first memory. */
    public interface Blank<T> extends Serializable {
        T make();
    }

    /** Writes to a memory, which is blank or as any earlier job left it. The reply must not depend on which. */
    public interface Filler<S, M, T, R> extends Serializable {
        R fill(S shard, M message, T memory);
    }

    /** Some memory is gone. All must be filled again. */
    public static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1;

        Lost() {
            super(
                    "Spark has lost the matrix on the executors again and again. Give them more memory, or set solver.placement=driver");
        }
    }

    private static final class Memory {
        final Object content;
        long turn;

        Memory(Object content) {
            this.content = content;
        }
    }

    private record Ticket(long id, int shard) {}

    private record Turn<M>(long number, M message) {}

    /** For so many shards. */
    public Scratch(int count, Blank<T> blank) {
        this.count = count;
        this.blank = blank;
    }

    /** Runs some work, and after each loss its remedy and the work again. */
    public static <V> V persevere(Supplier<V> work, Runnable remedy) {
        for (int attempt = 1; ; attempt++) {
            try {
                if (attempt > 1) {
                    remedy.run();
                }
                return work.get();
            } catch (Lost lost) {
                if (attempt == MOST_ATTEMPTS) {
                    throw lost;
                }
            }
        }
    }

    /** Fills every memory from its shard, by one job. The receiver gets each reply once, in shard order. */
    public <S, M, R> void fill(
            String job, Shards<S> shards, M message, Filler<S, M, T, R> filler, ObjIntConsumer<R> receiver) {
        int[] received = {0};
        ObjIntConsumer<R> once = (reply, shard) -> {
            if (shard == received[0]) {
                receiver.accept(reply, received[0]++);
            }
        };
        persevere(() -> attemptToFill(job, shards, message, filler, once), () -> {});
    }

    private <S, M, R> long attemptToFill(
            String job, Shards<S> shards, M message, Filler<S, M, T, R> filler, ObjIntConsumer<R> receiver) {
        Shards<Anchor> earlier = anchors;
        anchors = shards.derive(message, (shard, sent) -> {
            Anchor anchor = new Anchor();
            anchor.filling = memory -> filler.fill(shard, sent, Cargo.typed(memory));
            return anchor;
        });
        Blank<T> fresh = blank;
        try {
            run(
                    job,
                    IntStream.range(0, count)
                            .mapToObj(shard -> new Ticket(id, shard))
                            .toList(),
                    (anchor, ticket) -> fill(anchor, ticket, fresh),
                    receiver);
            return turn;
        } finally {
            if (earlier != null) {
                earlier.release();
            }
        }
    }

    private static <R> Optional<R> fill(Anchor anchor, Turn<Ticket> ticket, Blank<?> blank) {
        MEMORIES.values().removeIf(reference -> reference.get() == null);
        Memory memory = Optional.ofNullable(MEMORIES.get(ticket.message))
                .map(WeakReference::get)
                .orElseGet(() -> new Memory(blank.make()));
        MEMORIES.put(ticket.message, new WeakReference<>(memory));
        synchronized (memory) {
            UnaryOperator<Object> filling = anchor.filling;
            if (filling == null || memory.turn > ticket.number) {
                return Optional.empty();
            }
            R reply = Cargo.typed(filling.apply(memory.content));
            anchor.filling = null;
            anchor.memory = memory;
            memory.turn = ticket.number;
            return Optional.of(reply);
        }
    }

    /**
     * Runs one job on the memories, with a message for each.
     *
     * @throws Lost after the receiver has had the replies of those that are left
     */
    public <M, R> void change(String job, List<M> messages, ShardFunction<T, M, R> change, ObjIntConsumer<R> receiver) {
        run(
                job,
                messages,
                (anchor, sent) -> {
                    if (!(anchor.memory instanceof Memory memory)) {
                        return Optional.empty();
                    }
                    synchronized (memory) {
                        if (memory.turn != sent.number - 1) {
                            return Optional.empty();
                        }
                        memory.turn = sent.number;
                        return Optional.of(change.apply(Cargo.typed(memory.content), sent.message));
                    }
                },
                receiver);
    }

    private <M, R> void run(
            String job,
            List<M> messages,
            ShardFunction<Anchor, Turn<M>, Optional<R>> work,
            ObjIntConsumer<R> receiver) {
        long number = ++turn;
        AtomicBoolean lost = new AtomicBoolean();
        Objects.requireNonNull(anchors, "the memories were not filled")
                .collectEach(
                        job,
                        messages.stream()
                                .map(message -> new Turn<>(number, message))
                                .toList(),
                        work,
                        (reply, shard) ->
                                reply.ifPresentOrElse(value -> receiver.accept(value, shard), () -> lost.set(true)));
        if (lost.get()) {
            throw new Lost();
        }
    }

    /** Frees the memories. They may be filled again. */
    public void release() {
        if (anchors != null) {
            anchors.release();
            anchors = null;
        }
    }
}
