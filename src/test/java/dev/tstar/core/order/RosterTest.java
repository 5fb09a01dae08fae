package dev.tstar.core.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RosterTest {
    @Test
    void itKeepsTheOrderOfALinkedMapAndItsFrozenValuesNeverChange() {
        Random random = new Random(1);
        Roster<Integer, Integer> roster = new Roster<>();
        Map<Integer, Integer> model = new LinkedHashMap<>();
        for (int round = 0; round < 200; round++) {
            List<Integer> frozen = roster.freeze();
            List<Integer> then = List.copyOf(model.values());
            double deletedShare = random.nextDouble();
            for (int step = 0; step < 100; step++) {
                int key = random.nextInt(60);
                if (random.nextDouble() < deletedShare) {
                    roster.delete(key);
                    model.remove(key);
                } else {
                    roster.put(key, 100 * round + step);
                    model.put(key, 100 * round + step);
                }
                assertThat(roster.get(key)).isEqualTo(model.get(key));
            }
            assertThat(roster).hasSameSizeAs(model.values()).containsExactlyElementsOf(model.values());
            assertThat(frozen).isEqualTo(then);
        }
    }
}
