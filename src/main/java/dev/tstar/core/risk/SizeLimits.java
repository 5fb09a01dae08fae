package dev.tstar.core.risk;

import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every limit on the size of one order and its children, as {@link RiskRules} found them. */
public record SizeLimits(List<OrderCap> caps, List<PositionLimit> positions) {

    /** What one row allows a parent and a child. {@code subject} is as in {@link PositionLimit}. */
    record OrderCap(
            String subject, long maxOrderQty, @Nullable BigDecimal maxOrderValue, long maxChildQty) {
        String describe(Object limit) {
            return "the limit of " + limit + (subject.isEmpty() ? "" : " for " + subject);
        }
    }

    /** Whether a parent may be this large, {@code addedQty} of it being new to the position. */
    public Optional<Denial> checkQty(long qty, long addedQty) {
        for (OrderCap cap : caps) {
            if (qty > cap.maxOrderQty()) {
                return Optional.of(new Denial(
                        Denial.Code.MAX_ORDER_QTY,
                        "OrderQty(38) " + qty + " is above " + cap.describe(cap.maxOrderQty())));
            }
        }
        return positions.stream()
                .flatMap(limit -> limit.check(qty, addedQty).stream())
                .findFirst();
    }

    /** Whether a parent or a child may be worth this much. */
    public Optional<Denial> checkValue(Contract contract, long qty, double priceTicks) {
        BigDecimal value = contract.tickSize()
                .fractionalPrice(priceTicks)
                .abs()
                .multiply(contract.multiplier())
                .multiply(BigDecimal.valueOf(qty));
        for (OrderCap cap : caps) {
            BigDecimal maxValue = cap.maxOrderValue();
            if (maxValue != null && value.compareTo(maxValue) > 0) {
                return Optional.of(new Denial(
                        Denial.Code.MAX_ORDER_VALUE,
                        "OrderQty(38) %d is worth %s, above %s"
                                .formatted(
                                        qty,
                                        value.stripTrailingZeros().toPlainString(),
                                        cap.describe(maxValue.toPlainString()))));
            }
        }
        return Optional.empty();
    }

    /** The largest child that they all allow, counting children in flight. It allocates nothing. */
    public long maxChildQty() {
        long maxQty = Long.MAX_VALUE;
        for (int i = 0; i < caps.size(); i++) {
            maxQty = Math.min(
                    maxQty, Math.min(caps.get(i).maxChildQty(), caps.get(i).maxOrderQty()));
        }
        for (int i = 0; i < positions.size(); i++) {
            maxQty = Math.min(maxQty, positions.get(i).roomQty());
        }
        return Math.max(0, maxQty);
    }
}
