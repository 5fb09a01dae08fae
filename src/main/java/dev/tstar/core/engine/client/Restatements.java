package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Takes operators' amendments. Each passes the checks of an OMS's own, and must keep within what the client asked for. */
public final class Restatements {
    private final EngineContext context;
    private final ClientRequests requests;

    public Restatements(EngineContext context, ClientRequests requests) {
        this.context = context;
        this.requests = requests;
    }

    /** A parent that has left memory is passed over. */
    public void on(OperatorInput.Amend amendment) {
        Parent parent = context.ledger().parent(amendment.parentId());
        if (parent == null) {
            return;
        }
        try {
            checkAmendable(parent, amendment);
            ClientInput.Amend asClient =
                    new ClientInput.Amend(parent.client(), "", parent.clOrdId(), order(parent, amendment), false);
            Terms terms = requests.amendedTerms(asClient, parent);
            if (!amendment.beyondClient()) {
                checkWithinClientTerms(parent, terms);
            }
            context.record(new Fact.RestatementRequested(context.now(), parent.id(), amendment.by(), terms));
        } catch (DeniedException denied) {
            context.record(new Fact.RestatementDenied(context.now(), parent.id(), amendment.by(), denied.denial()));
        }
    }

    private void checkAmendable(Parent parent, OperatorInput.Amend amendment) throws DeniedException {
        Parent spread = parent.spread();
        if (!parent.isLive()) {
            throw new DeniedException(Code.TOO_LATE, "the order is finished");
        } else if (spread != null) {
            throw new DeniedException(
                    Code.UNSUPPORTED, "it is a leg of the spread " + spread.clOrdId() + "; amend that");
        } else if (parent.request() != null) {
            throw new DeniedException(Code.ALREADY_PENDING, "a request from its OMS is still pending");
        } else if (amendment.qty() != null && amendment.qty() < parent.filledQty()) {
            throw new DeniedException(Code.BAD_QUANTITY, parent.filledQty() + " have already filled");
        } else if (amendment.params().has(Parameter.START_TIME)
                && parent.terms().startNanos() <= context.now()) {
            throw new DeniedException(Code.TOO_LATE, "the order has already started");
        }
    }

    /** The whole order as amended. It builds on an operator's earlier amendment that is still pending. */
    private static OrderRequest order(Parent parent, OperatorInput.Amend amendment) {
        Terms before = Objects.requireNonNullElse(parent.restatement(), parent.terms());
        BigDecimal price = amendment.limitPrice();
        if (price == null && before.limitTicks() != null) {
            price = parent.contract().tickSize().price(before.limitTicks());
        }
        return new OrderRequest(
                parent.symbol(),
                parent.side(),
                Objects.requireNonNullElse(amendment.qty(), before.qty()),
                price,
                null,
                overlay(before.params(), amendment.params()),
                false,
                List.of());
    }

    /** Unlike the OMS's, an operator's change of strategy takes no parameter off. */
    private static AlgoParams overlay(AlgoParams before, AlgoParams changes) {
        Map<Parameter, String> values = new HashMap<>(before.given());
        if (changes.has(Parameter.END_TIME) || changes.has(Parameter.MAX_DURATION)) {
            values.keySet().removeAll(Set.of(Parameter.END_TIME, Parameter.MAX_DURATION));
        }
        values.putAll(changes.given());
        return new AlgoParams(values);
    }

    /** What an admin has already put beyond the client's terms may stay there, or be brought nearer. */
    private static void checkWithinClientTerms(Parent parent, Terms terms) throws DeniedException {
        Terms client = parent.clientTerms();
        if (terms.qty() > Math.max(client.qty(), parent.terms().qty())) {
            throw beyond("quantity of " + client.qty());
        }
        Long limitTicks = terms.limitTicks();
        Long clientTicks = client.limitTicks();
        if (limitTicks != null
                && clientTicks != null
                && !client.allows(parent.side(), limitTicks)
                && !parent.terms().allows(parent.side(), limitTicks)) {
            Contract contract = parent.contract();
            throw beyond("limit of " + contract.show(contract.tickSize().price(clientTicks)));
        }
    }

    private static DeniedException beyond(String what) {
        return new DeniedException(Code.NOT_PERMITTED, "only an admin may go beyond the client's " + what);
    }
}
