package dev.tstar.core.engine.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TimerQueueTest {
    @Test
    void runsTasksByTheirEarliestTimeWhateverWasMovedOrRemoved() {
        SplittableRandom random = new SplittableRandom(1);
        TimerQueue timers = new TimerQueue();
        Map<TimerQueue.Task, Long> due = new HashMap<>();
        List<Long> ran = new ArrayList<>();
        List<TimerQueue.Task> tasks = Stream.<TimerQueue.Task>generate(() -> new TimerQueue.Task() {
                    @Override
                    public void run() {
                        ran.add(due.get(this));
                    }
                })
                .limit(300)
                .toList();

        for (int i = 0; i < 1000; i++) {
            TimerQueue.Task task = tasks.get(random.nextInt(tasks.size()));
            long nanos = random.nextLong(500);
            if (random.nextInt(4) == 0) {
                timers.remove(task);
                due.remove(task);
            } else {
                timers.add(task, nanos);
                due.merge(task, nanos, Math::min);
            }
        }
        while (timers.nextDueNanos() != Nanos.NEVER) {
            timers.runNext();
        }

        assertThat(ran).isEqualTo(due.values().stream().sorted().toList());
    }
}
