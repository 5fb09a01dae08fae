package dev.tstar.core.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class RetiredChildrenTest {
    private static final int CAPACITY_BYTES = 256 * 1024;

    private final RetiredChildren retired = new RetiredChildren(List.of(), CAPACITY_BYTES);

    @Test
    void aChildComesBackWholeByAnyOfItsClOrdIds() {
        Child.State child = child("C1", "é\uD800".repeat(30_000));
        retired.add(child("C1", "as it was before a recall"));
        retired.add(child);

        assertThat(retired.find("C1")).isEqualTo(child);
        assertThat(retired.find("C1-cut")).isEqualTo(child);
        assertThat(retired.find("C2")).isNull();
    }

    @Test
    void theOldestAreDroppedAndARestoredCopyDropsTheSame() {
        for (int i = 0; i < 3_000; i++) {
            retired.add(child("C" + i, "O"));
        }
        RetiredChildren restored = new RetiredChildren(retired.blocks(), CAPACITY_BYTES);
        for (int i = 3_000; i < 4_000; i++) {
            retired.add(child("C" + i, "O"));
            restored.add(child("C" + i, "O"));
        }

        assertThat(restored.blocks()).hasSize(4).isEqualTo(retired.blocks());
        assertThat(restored.find("C0")).isNull();
        assertThat(restored.find("C2999")).isEqualTo(child("C2999", "O"));
    }

    private static Child.State child(String id, String venueOrderId) {
        return new Child.State(
                new Fact.ChildSent(Long.MAX_VALUE, "P", id, Purpose.DUE, -3, 9, new ModelSnapshot(1.5, 2, 3, 4, 5)),
                List.of(id, id + "-cut"),
                id + "-cut",
                8,
                List.of(
                        new Fill("E1", List.of("X1", "X2"), 0, new BigDecimal("-0.750")),
                        new Fill("E2", List.of(), 7, BigDecimal.TEN)),
                6,
                true,
                venueOrderId,
                null,
                Outcome.CANCELED,
                new Child.Change(id + "-lost", 2));
    }
}
