package dev.tstar.core.order;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A ledger's children, by every ClOrdID that they have had. It applies the facts about them to their parents. */
final class ChildIndex {
    final RetiredChildren retired;

    private final Map<String, Child> byClOrdId = new HashMap<>();
    private long count;

    ChildIndex(RetiredChildren retired) {
        this.retired = retired;
    }

    @Nullable
    Child get(String clOrdId) {
        return byClOrdId.get(clOrdId);
    }

    /** The retired ones are not counted. */
    long count() {
        return count;
    }

    void apply(Fact.OfChild fact, Parent parent) {
        if (fact instanceof Fact.ChildSent sent) {
            add(parent.send(sent));
            return;
        }
        Child child = known(fact.childId());
        parent.apply(fact, child);
        if (fact instanceof Fact.ChildChangeSent request) {
            byClOrdId.put(request.clOrdId(), child);
        }
    }

    void retire(String childId, Parent parent) {
        Child child = known(childId);
        parent.retire(child);
        remove(child);
        retired.add(child.state());
    }

    void add(Child child) {
        child.clOrdIds().forEach(id -> byClOrdId.put(id, child));
        count++;
    }

    void remove(Child child) {
        child.clOrdIds().forEach(byClOrdId::remove);
        count--;
    }

    private Child known(String childId) {
        return Objects.requireNonNull(byClOrdId.get(childId), () -> "no child " + childId);
    }
}
