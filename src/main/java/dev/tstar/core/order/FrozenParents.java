package dev.tstar.core.order;

import java.util.AbstractList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A ledger's parents as they were at one moment, which another thread may read while the ledger goes on changing. It
 * is copy-on-write: the ledger has it save a parent before changing that parent, and the rest are read where they are.
 */
final class FrozenParents extends AbstractList<Parent.State> {
    private final List<Parent> parents;
    private final Map<String, Parent.State> savedById = Collections.synchronizedMap(new HashMap<>());
    private volatile boolean released;

    FrozenParents(List<Parent> parents) {
        this.parents = parents;
    }

    /** Call it before each change to a parent. At most it waits for that one parent to be read. */
    void save(Parent parent) {
        synchronized (parent) {
            savedById.computeIfAbsent(parent.id(), id -> parent.state());
        }
    }

    @Override
    public Parent.State get(int index) {
        if (released) {
            throw new IllegalStateException("the frozen ledger was closed");
        }
        Parent parent = parents.get(index);
        synchronized (parent) {
            Parent.State saved = savedById.get(parent.id());
            return saved == null ? parent.state() : saved;
        }
    }

    @Override
    public int size() {
        return parents.size();
    }

    void release() {
        released = true;
    }

    boolean isReleased() {
        return released;
    }
}
