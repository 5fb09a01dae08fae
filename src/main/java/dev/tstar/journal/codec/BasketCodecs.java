package dev.tstar.journal.codec;

import static dev.tstar.journal.codec.Codec.TEXT;
import static dev.tstar.journal.codec.ValueCodecs.DENIAL;
import static dev.tstar.journal.codec.ValueCodecs.FILL;

import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;

/** The stored form of baskets and their facts. */
final class BasketCodecs {
    private static final Codec<Basket.Kind> KIND = Codec.ofEnum(Basket.Kind.class);
    private static final Codec<Basket.Stage> STAGE = Codec.ofEnum(Basket.Stage.class);

    private static final Codec<Fact.BasketOpened> OPENED = new Codec<>(
            (out, fact) -> out.time(fact.timeNanos())
                    .text(fact.basketId())
                    .text(fact.client())
                    .text(fact.name())
                    .number(fact.size())
                    .value(KIND, fact.kind()),
            in -> new Fact.BasketOpened(in.time(), in.text(), in.text(), in.text(), in.integer(), in.value(KIND)));

    static final Codec<Basket.State> BASKET = new Codec<>(
            (out, basket) -> out.value(OPENED, basket.opened())
                    .list(TEXT, basket.legIds())
                    .value(STAGE, basket.stage())
                    .list(FILL, basket.spreadFills()),
            in -> new Basket.State(in.value(OPENED), in.list(TEXT), in.value(STAGE), in.list(FILL)));

    private BasketCodecs() {}

    static void addFacts(Union<Fact> facts) {
        facts.add(100, Fact.BasketOpened.class, OPENED.writer(), OPENED.reader());
        facts.add(
                101,
                Fact.LegJoined.class,
                (out, fact) -> out.time(fact.timeNanos()).text(fact.parentId()).text(fact.basketId()),
                in -> new Fact.LegJoined(in.time(), in.text(), in.text()));
        facts.add(
                102,
                Fact.BasketCompleted.class,
                (out, fact) -> out.time(fact.timeNanos())
                        .text(fact.basketId())
                        .time(fact.startNanos())
                        .time(fact.endNanos()),
                in -> new Fact.BasketCompleted(in.time(), in.text(), in.time(), in.time()));
        facts.add(
                103,
                Fact.BasketDenied.class,
                (out, fact) -> out.time(fact.timeNanos())
                        .text(fact.client())
                        .text(fact.name())
                        .value(DENIAL, fact.denial()),
                in -> new Fact.BasketDenied(in.time(), in.text(), in.text(), in.value(DENIAL)));
        facts.add(
                104,
                Fact.SpreadFillBooked.class,
                (out, fact) -> out.time(fact.timeNanos())
                        .text(fact.parentId())
                        .value(FILL, fact.fill())
                        .optional(TEXT, fact.replacedExecId()),
                in -> new Fact.SpreadFillBooked(in.time(), in.text(), in.value(FILL), in.optional(TEXT)));
    }
}
