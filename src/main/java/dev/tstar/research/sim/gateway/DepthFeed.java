package dev.tstar.research.sim.gateway;

import dev.tstar.fix.codec.ContractFields;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.config.FeedOptions;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.BusinessRejectReason;
import quickfix.field.MDReqID;
import quickfix.field.MDReqRejReason;
import quickfix.field.MsgType;
import quickfix.field.SecurityStatusReqID;
import quickfix.field.SecurityTradingStatus;
import quickfix.field.SubscriptionRequestType;
import quickfix.field.Text;
import quickfix.field.UnsolicitedIndicator;

/** One market data session: V and e in; W, X, Y and f out. It holds one subscription for each instrument at most. */
final class DepthFeed implements Service {
    private final GatewaySession session;
    private final SessionContracts contracts;
    private final Map<String, PublishedBook> books;
    private final FeedOptions options;
    private final Map<String, Subscription> subscriptions = new HashMap<>();

    DepthFeed(GatewaySession session, SessionContracts contracts, Map<String, PublishedBook> books) {
        this.session = session;
        this.contracts = contracts;
        this.books = books;
        options = session.config().feed();
    }

    @Override
    public boolean receive(String text) {
        Fields fields = Fields.of(text);
        if (fields.is(MsgType.FIELD, MsgType.SECURITY_STATUS_REQUEST)) {
            answerStatus(fields);
            return true;
        } else if (!fields.is(MsgType.FIELD, MsgType.MARKET_DATA_REQUEST)) {
            return false;
        }
        try {
            String id = fields.required(MDReqID.FIELD);
            String given = fields.required(SubscriptionRequestType.FIELD);
            String type = given.equals(String.valueOf(options.requests().subscriptionRequestType())) ? "1" : given;
            switch (type) {
                case "0", "1" -> {
                    MarketDataRequest request = MarketDataRequest.read(fields, session.config());
                    request.names().forEach(name -> answer(request, name, type.equals("1")));
                }
                case "2" ->
                    subscriptions
                            .values()
                            .removeIf(subscription -> subscription.id().equals(id));
                default ->
                    refuse(
                            id,
                            MDReqRejReason.UNSUPPORTED_SUBSCRIPTIONREQUESTTYPE,
                            "SubscriptionRequestType(263) must be 0, 1 or 2");
            }
        } catch (FieldFault fault) {
            session.reject(fields, fault);
        }
        return true;
    }

    @Override
    public void loggedOut() {
        subscriptions.clear();
    }

    void publish(PublishedBook book, PublishedBook.Update update) {
        Subscription subscription = subscriptions.get(book.instrument().symbol());
        Message message = subscription == null ? null : subscription.update(update);
        if (subscription == null || message == null) {
            return;
        }
        if (!book.isInGap()) {
            session.send(message);
        } else if (!subscription.isExtended()) {
            // With no RptSeq, a missing message shows only in the session's own numbers.
            session.skipSequenceNumber();
        }
    }

    void publishStatus(PublishedBook book) {
        if (subscriptions.containsKey(book.instrument().symbol())) {
            session.send(status(book, null));
        }
    }

    private void answer(MarketDataRequest request, Fields name, boolean subscribe) {
        CounterpartyContract contract = contracts.namedBy(name);
        if (contract == null) {
            refuse(
                    request.id(),
                    MDReqRejReason.UNKNOWN_SYMBOL,
                    "Unknown symbol "
                            + FieldText.quote(ContractFields.sound(name).symbol()));
            return;
        }
        String symbol = contract.instrument().symbol();
        PublishedBook book = Objects.requireNonNull(books.get(symbol));
        Subscription subscription = subscriptions.get(symbol);
        if (subscribe || subscription == null) {
            subscription = new Subscription(request, contract, book, options);
        }
        if (subscribe) {
            subscriptions.put(symbol, subscription);
        }
        // A halt must be known before the book is; its end, missed during an outage, may as well follow.
        if (book.isHalted()) {
            session.send(status(book, null));
        }
        session.send(subscription.snapshot(request.id()));
        if (subscribe && !book.isHalted()) {
            session.send(status(book, null));
        }
    }

    private void answerStatus(Fields request) {
        CounterpartyContract contract = contracts.namedBy(request);
        if (contract == null) {
            session.reject(request, BusinessRejectReason.UNKNOWN_SECURITY, "Unknown symbol");
        } else {
            PublishedBook book =
                    Objects.requireNonNull(books.get(contract.instrument().symbol()));
            session.send(status(book, request.first(SecurityStatusReqID.FIELD)));
        }
    }

    private void refuse(String requestId, char reason, String text) {
        session.send(new MessageBuilder(MsgType.MARKET_DATA_REQUEST_REJECT)
                .text(MDReqID.FIELD, requestId)
                .character(MDReqRejReason.FIELD, reason)
                .text(Text.FIELD, text)
                .build());
    }

    private Message status(PublishedBook book, @Nullable String requestId) {
        FeedOptions.StatusCodes codes = options.statusCodes();
        return contracts
                .get(book.instrument().symbol())
                .writeTo(new MessageBuilder(MsgType.SECURITY_STATUS))
                .text(SecurityStatusReqID.FIELD, requestId)
                .flag(UnsolicitedIndicator.FIELD, requestId == null)
                .number(
                        usualOrLeast(SecurityTradingStatus.FIELD, codes.tags()),
                        book.isHalted()
                                ? usualOrLeast(SecurityTradingStatus.TRADING_HALT, codes.halted())
                                : usualOrLeast(SecurityTradingStatus.READY_TO_TRADE, codes.trading()))
                .build();
    }

    private static int usualOrLeast(int usual, Set<Integer> allowed) {
        return allowed.contains(usual) ? usual : Collections.min(allowed);
    }
}
