package dev.tstar.fix.codec.oms;

import com.google.common.collect.Sets;
import dev.tstar.core.engine.api.Echo;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.ContractFields;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.spec.Dictionaries;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.field.Account;
import quickfix.field.LegRatioQty;
import quickfix.field.LegSide;
import quickfix.field.NoLegs;
import quickfix.field.OrdType;
import quickfix.field.OrderQty;
import quickfix.field.Price;
import quickfix.field.TimeInForce;

/** Reads the terms that new orders and amendments share. */
final class OrderReader {
    static final int SIDE = quickfix.field.Side.FIELD;

    private static final long MAX_RATIO = 1_000_000;
    private static final Set<Integer> LEG_TAGS =
            Set.copyOf(Sets.union(ContractFields.legTags(), Set.of(LegRatioQty.FIELD, LegSide.FIELD)));

    private OrderReader() {}

    /** Reads an order's terms. A bad algo parameter throws {@link BadParameterException}. */
    static OrderRequest read(Fields fields, boolean multileg) throws FieldFault {
        ContractName name = multileg ? ContractFields.optional(fields) : ContractFields.required(fields);
        Side side = side(fields, SIDE);
        long qty = fields.quantity(OrderQty.FIELD, 1);
        BigDecimal limitPrice = limitPrice(fields);
        String timeInForce = fields.optional(TimeInForce.FIELD);
        if (timeInForce != null && !timeInForce.equals("0")) {
            throw FieldFault.mustBe(TimeInForce.FIELD, "0 (day) or absent", timeInForce);
        }
        String account = fields.first(Account.FIELD) == null ? null : name(fields, Account.FIELD);
        return new OrderRequest(
                name,
                side,
                qty,
                limitPrice,
                account,
                ParameterReader.read(fields),
                multileg,
                multileg ? legs(fields) : List.of());
    }

    /** The fields of a request that its rejection echoes, with any invalid value replaced so that the rejection is valid FIX. */
    static Echo echo(Fields fields) {
        String side = fields.firstOr(SIDE, "");
        String account = fields.first(Account.FIELD);
        return new Echo(
                ContractFields.sound(fields),
                side.length() == 1 && Dictionaries.lists(SIDE, side) ? side.charAt(0) : quickfix.field.Side.UNDISCLOSED,
                fields.decimalIfSound(OrderQty.FIELD),
                account == null ? null : FieldText.line(account));
    }

    /** Reads an id, a symbol or an account, which must be short and printable because it is stored. */
    static String name(Fields fields, int tag) throws FieldFault {
        String value = fields.required(tag);
        if (value.length() > OmsDecoder.MAX_ID_CHARS || FieldText.hasControls(value)) {
            throw FieldFault.mustBe(tag, "at most " + OmsDecoder.MAX_ID_CHARS + " printable characters", value);
        }
        return value;
    }

    static @Nullable Side sideIfAny(Fields fields, int tag) throws FieldFault {
        return fields.first(tag) == null ? null : side(fields, tag);
    }

    private static Side side(Fields fields, int tag) throws FieldFault {
        String value = fields.required(tag);
        return switch (value) {
            case "1" -> Side.BUY;
            case "2" -> Side.SELL;
            default -> throw FieldFault.mustBe(tag, "1 (buy) or 2 (sell)", value);
        };
    }

    private static @Nullable BigDecimal limitPrice(Fields fields) throws FieldFault {
        String type = fields.required(OrdType.FIELD);
        if (type.equals("2")) {
            return fields.decimal(Price.FIELD);
        }
        if (!type.equals("1")) {
            throw FieldFault.mustBe(OrdType.FIELD, "1 (market) or 2 (limit)", type);
        }
        // Some OMSs write 0 for no price. Any other may be a limit that the trader relies on.
        if (fields.first(Price.FIELD) != null && fields.decimal(Price.FIELD).signum() != 0) {
            throw new FieldFault(Price.FIELD, "is given on a market order; a limit needs OrdType(40) 2");
        }
        return null;
    }

    private static List<OrderRequest.Leg> legs(Fields fields) throws FieldFault {
        List<OrderRequest.Leg> legs = new ArrayList<>();
        for (Fields leg : fields.group(NoLegs.FIELD, OmsDecoder.MAX_GROUP_ENTRIES, LEG_TAGS)) {
            long ratio = leg.first(LegRatioQty.FIELD) == null ? 1 : leg.quantity(LegRatioQty.FIELD, 1);
            if (ratio > MAX_RATIO) {
                throw FieldFault.mustBe(LegRatioQty.FIELD, "at most " + MAX_RATIO, Long.toString(ratio));
            }
            legs.add(new OrderRequest.Leg(ContractFields.requiredOfLeg(leg), sideIfAny(leg, LegSide.FIELD), ratio));
        }
        return List.copyOf(legs);
    }
}
