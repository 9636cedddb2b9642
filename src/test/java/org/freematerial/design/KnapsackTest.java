package org.freematerial.design;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KnapsackTest {
    private static final double MIN = 0.1;
    private static final double MAX = 2;

    @Test
    void theBestFillingIsTheGreedyOneWhateverTheTies() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            int count = 1 + random.nextInt(40);
            double[] volumes = random.doubles(count, 0.5, 2).toArray();
            double[] rates = random.ints(count, 1, 2 + random.nextInt(50))
                    .asDoubleStream()
                    .toArray();
            double cost = 0;
            double gain = 0;
            double left = random.nextDouble() * count;
            for (int i : IntStream.range(0, count)
                    .boxed()
                    .sorted(Comparator.comparing(k -> -rates[k]))
                    .toList()) {
                double extra = Math.min(left, MAX - MIN);
                left -= extra;
                cost += (MIN + extra) * volumes[i];
                gain += (MIN + extra) * volumes[i] * rates[i];
            }
            Knapsack knapsack = new Knapsack(volumes, rates, MIN, MAX);
            assertEquals(gain, knapsack.mostGain(cost), 1e-12 * gain);
            assertEquals(cost, knapsack.leastCost(gain), 1e-12 * cost);
        }
    }
}
