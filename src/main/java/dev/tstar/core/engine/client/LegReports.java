package dev.tstar.core.engine.client;

import com.google.common.hash.Hashing;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/**
 * Passes on a venue's fills in the legs of a listed spread. They are not booked, since the spread's own fill counts
 * them; a client wants them for the legs' prices.
 */
public final class LegReports {
    private static final int REMEMBERED_FILLS = 10_000;

    private final EngineContext context;
    private final Set<String> sentExecIds = new LinkedHashSet<>();

    public LegReports(EngineContext context) {
        this.context = context;
    }

    /** A repeat is dropped. After a restart it is sent again, but with the ExecID that it had before. */
    public void send(Child child, VenueInput.Leg leg, VenueInput.Trade trade) {
        String execId = execId(child, leg, trade.execId());
        if (!sentExecIds.add(execId)) {
            return;
        }
        if (sentExecIds.size() > REMEMBERED_FILLS) {
            sentExecIds.remove(sentExecIds.iterator().next());
        }
        Parent spread = context.ledger().parentOf(child);
        Terms terms = spread.terms();
        Terms legTerms = new Terms(terms.qty(), null, null, terms.startNanos(), terms.endNanos(), terms.params());
        String execRefId = trade.execRefId() == null ? null : execId(child, leg, trade.execRefId());
        context.outbox()
                .send(new ClientMessage.LegFill(new ClientMessage.Execution(
                        context.now(),
                        execId,
                        execType(leg),
                        ClientReports.legTradeStatus(spread),
                        asOrder(spread.accepted(), leg, legTerms),
                        legTerms,
                        spread.clOrdId(),
                        null,
                        spread.filledQty(),
                        spread.leavesQty(),
                        BigDecimal.ZERO,
                        new ClientMessage.Trade(trade.qty(), trade.price(), trade.liquidity(), execRefId),
                        null,
                        null,
                        null,
                        "",
                        null,
                        spread.id(),
                        null)));
    }

    private static Fact.ParentAccepted asOrder(Fact.ParentAccepted spread, VenueInput.Leg leg, Terms terms) {
        return new Fact.ParentAccepted(
                spread.timeNanos(),
                spread.parentId(),
                spread.client(),
                spread.clOrdId(),
                Contract.of(leg.instrument()),
                leg.side(),
                spread.account(),
                false,
                terms,
                ContractName.NONE,
                spread.onBehalfOf());
    }

    private static ExecType execType(VenueInput.Leg leg) {
        return switch (leg.event()) {
            case CORRECTED -> ExecType.TRADE_CORRECT;
            case BUSTED -> ExecType.TRADE_CANCEL;
            default -> ExecType.TRADE;
        };
    }

    /** Made from the venue's ExecID and the leg, as a venue may give both legs one id. */
    private static String execId(Child child, VenueInput.Leg leg, String venueExecId) {
        long fingerprint = Hashing.farmHashFingerprint64()
                .hashUnencodedChars(leg.instrument().symbol() + '\001' + venueExecId)
                .asLong();
        return child.id() + "-L"
                + Long.toUnsignedString(fingerprint, Character.MAX_RADIX).toUpperCase(Locale.ROOT);
    }
}
