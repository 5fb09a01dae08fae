package dev.tstar.bench.rig;

import dev.tstar.fix.codec.Fields;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;

/** Fills immediate children, lets passive ones rest, and leaves those that are after a bargain to its owner. */
final class BenchVenue {
    private static final String CANCELED = "39=4|151=0|14=0|6=0|";

    /** For the status requests that a stall brings. */
    private static final int REMEMBERED_CHILDREN = 2_000;

    final BenchPeer peer;
    private final Map<String, String> standings = new LinkedHashMap<>();
    private final ObjLongConsumer<Fields> onChild;
    private final ObjLongConsumer<Fields> onBargainHunter;
    private final LongConsumer onFill;
    private long reportCount;

    /** {@code onFill} is told when each fill was due to be sent. */
    BenchVenue(
            Loop loop, ObjLongConsumer<Fields> onChild, ObjLongConsumer<Fields> onBargainHunter, LongConsumer onFill) {
        peer = new BenchPeer(loop, "EXCH", this::take);
        this.onChild = onChild;
        this.onBargainHunter = onBargainHunter;
        this.onFill = onFill;
    }

    void fill(Fields child, long dueNanos) {
        String qty = child.first(38);
        String price = child.first(44);
        onFill.accept(dueNanos);
        report(child, "150=F|32=" + qty + "|31=" + price + "|", "39=2|151=0|14=" + qty + "|6=" + price + "|");
    }

    void miss(Fields child) {
        report(child, "150=4|", CANCELED);
    }

    private void take(Fields request, long readNanos) {
        switch (request.firstOr(35, "")) {
            case "D" -> accept(request, readNanos);
            case "F" -> report(request, "41=" + request.first(41) + "|150=4|", CANCELED);
            case "H" ->
                report(
                        request,
                        "790=" + request.first(790) + "|150=I|",
                        Objects.requireNonNull(
                                standings.get(childId(request)), "a status request for a child long gone"));
            default -> throw new IllegalStateException("the venue was sent a message of type " + request.first(35));
        }
    }

    private void accept(Fields child, long readNanos) {
        onChild.accept(child, readNanos);
        String working = "39=0|151=" + child.first(38) + "|14=0|6=0|";
        if (!child.is(59, "3")) {
            report(child, "150=0|", working);
        } else if (child.is(44, BenchFeed.BARGAIN_PRICE)) {
            standings.put(childId(child), working);
            onBargainHunter.accept(child, readNanos);
        } else {
            fill(child, System.nanoTime());
        }
    }

    private void report(Fields request, String event, String standing) {
        peer.send(
                "8",
                "37=V" + childId(request) + "|11=" + request.first(11) + "|17=E" + ++reportCount + "|55="
                        + request.first(55) + "|54=1|" + event + standing);
        standings.put(childId(request), standing);
        if (standings.size() > REMEMBERED_CHILDREN) {
            standings.remove(standings.keySet().iterator().next());
        }
    }

    private static String childId(Fields request) {
        return request.firstOr(41, request.firstOr(11, ""));
    }
}
