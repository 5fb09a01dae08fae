package dev.tstar.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class NumberedTextsTest {
    @Test
    void itHoldsWhatASortedMapWouldInWhateverOrderTheNumbersCome() {
        Random random = new Random(1);
        NumberedTexts texts = new NumberedTexts();
        NavigableMap<Integer, String> model = new TreeMap<>();
        for (int step = 0; step < 2_000; step++) {
            NumberedTexts copy = texts.copy();
            NavigableMap<Integer, String> then = new TreeMap<>(model);
            int seqNum = random.nextInt(50);
            if (random.nextInt(20) == 0) {
                texts.removeFrom(seqNum);
                model.tailMap(seqNum).clear();
            } else {
                texts.add(new NumberedTexts.Item(seqNum, "text " + step));
                model.put(seqNum, "text " + step);
            }
            assertThat(texts.size()).isEqualTo(model.size());
            assertThat(texts.between(10, 40)).isEqualTo(model.subMap(10, true, 40, true));
            assertThat(copy.between(0, 50)).isEqualTo(then);
        }
    }
}
