package org.freematerial.solve.sharded;

import java.util.Objects;
import java.util.Optional;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Rows;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.krylov.Preconditioned;
import org.freematerial.solve.krylov.SeparateComponents;
import org.freematerial.solve.multigrid.Coarsening;
import org.jspecify.annotations.Nullable;

/**
 * {@link SeparateComponents} on the seam and in each interior, as the diagonal D of (D + L) D^-1 (D + L'), where L couples the interiors
 * with the seam. That is positive definite however rough D is.
 */
final class ShardedComponents implements ShardedPreconditioner {
    private final ShardedSpace space;
    private final Workers workers;
    private final double[] correction;

    private @Nullable Preconditioned<double[]> ofSeam;

    private record Factor() implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.factorComponents();
            return true;
        }
    }

    private record Solve(int r, int z) implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.components().apply(at.vector(r), at.vector(z));
            return true;
        }
    }

    ShardedComponents(ShardedSpace space, Workers workers) {
        this.space = space;
        this.workers = workers;
        correction = space.vectors.create();
    }

    @Override
    public Optional<Coarsening> transfer(Rows nodes) {
        return Optional.empty();
    }

    @Override
    public void prepare(BlockMatrix onSeam) {
        space.onSeam(
                () -> ofSeam = new SeparateComponents(onSeam.pattern(), onSeam.blockSize(), workers).prepare(onSeam));
        space.orders.tell(new Factor());
        space.orders.flush("incomplete factors");
    }

    @Override
    public void precondition(Spread r, Spread z, Spread product) {
        Preconditioned<double[]> seam = Objects.requireNonNull(ofSeam);
        space.clear(z);
        seam.approximate(r.onSeam(), z.onSeam());
        // The shards' parts couple no two rows of the seam, so this adds nothing there.
        space.multiply(z, product);
        space.combine(1, r, -1, product);
        space.orders.tell(new Solve(product.number(), z.number()));
        space.multiply(z, product);
        space.orders.flush("incomplete solves");
        seam.approximate(product.onSeam(), correction);
        space.vectors.add(-1, correction, z.onSeam());
        space.multiply(seam, z, product);
    }
}
