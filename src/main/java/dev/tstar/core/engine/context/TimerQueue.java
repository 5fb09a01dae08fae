package dev.tstar.core.engine.context;

import dev.tstar.core.market.Nanos;
import java.util.Arrays;

/** Runs tasks in the order of their due times, and equal times in the order added. Rescheduling allocates nothing. */
public final class TimerQueue {
    // Tasks that run at every tick have a small heap of their own, so their cost does not grow with the live parents.
    private final Heap ticking = new Heap();
    private final Heap others = new Heap();
    private long asked;

    /** A task has one due time, the earliest asked for. When it runs, it must add itself again for any later work. */
    public abstract static class Task {
        private long dueNanos = Nanos.NEVER;
        private long turn;
        private int index = -1;

        protected abstract void run();

        /** Whether it falls due at every tick of an instrument. The order of tasks does not depend on it. */
        protected boolean followsTicks() {
            return false;
        }

        private boolean precedes(Task other) {
            return dueNanos != other.dueNanos ? dueNanos < other.dueNanos : turn < other.turn;
        }
    }

    /** Schedules the task for that time, unless it is already due earlier. */
    public void add(Task task, long dueNanos) {
        if (dueNanos < task.dueNanos) {
            task.dueNanos = dueNanos;
            task.turn = asked++;
            heapOf(task).add(task);
        }
    }

    public void remove(Task task) {
        if (task.index >= 0) {
            heapOf(task).remove(task);
            task.dueNanos = Nanos.NEVER;
        }
    }

    public long nextDueNanos() {
        Heap heap = soonest();
        return heap.size == 0 ? Nanos.NEVER : heap.tasks[0].dueNanos;
    }

    public void runNext() {
        Task task = soonest().tasks[0];
        remove(task);
        task.run();
    }

    private Heap heapOf(Task task) {
        return task.followsTicks() ? ticking : others;
    }

    private Heap soonest() {
        return ticking.size == 0 || (others.size > 0 && others.tasks[0].precedes(ticking.tasks[0])) ? others : ticking;
    }

    private static final class Heap {
        Task[] tasks = new Task[64];
        int size;

        void add(Task task) {
            if (task.index < 0) {
                if (size == tasks.length) {
                    tasks = Arrays.copyOf(tasks, 2 * size);
                }
                place(task, size++);
            }
            raise(task);
        }

        void remove(Task task) {
            Task last = tasks[--size];
            Arrays.fill(tasks, size, size + 1, null);
            if (last != task) {
                place(last, task.index);
                raise(last);
                sink(last);
            }
            task.index = -1;
        }

        private void raise(Task task) {
            while (task.index > 0 && task.precedes(tasks[(task.index - 1) / 2])) {
                swap(task, tasks[(task.index - 1) / 2]);
            }
        }

        private void sink(Task task) {
            for (int left = 2 * task.index + 1; left < size; left = 2 * task.index + 1) {
                Task first = left + 1 < size && tasks[left + 1].precedes(tasks[left]) ? tasks[left + 1] : tasks[left];
                if (!first.precedes(task)) {
                    return;
                }
                swap(task, first);
            }
        }

        private void swap(Task one, Task other) {
            int index = one.index;
            place(one, other.index);
            place(other, index);
        }

        private void place(Task task, int index) {
            tasks[index] = task;
            task.index = index;
        }
    }
}
