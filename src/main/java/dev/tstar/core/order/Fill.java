package dev.tstar.core.order;

import java.math.BigDecimal;
import java.util.List;

/**
 * A venue's execution as it now stands; a busted one has no quantity. Several share an {@code execId} where the OMS
 * was told of them as one inferred fill.
 *
 * @param execId the ExecID under which the OMS last heard of it
 * @param venueExecIds the venue's ids for it and its corrections; none while it is only inferred from a status
 */
public record Fill(String execId, List<String> venueExecIds, long qty, BigDecimal price) {

    public boolean isInferred() {
        return venueExecIds.isEmpty();
    }

    public BigDecimal value() {
        return price.multiply(BigDecimal.valueOf(qty));
    }
}
