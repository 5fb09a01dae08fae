package dev.tstar.research.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.algo.Plan;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.model.Sigma;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PlanTest {
    private static final TickSize TICK = TickSize.of("0.25");

    @Test
    void extrapolatesWithLevelsOfTheMeanSize() {
        Plan plan = Plan.of(Side.BUY, 90, TypedBook.parse("99x1", "100x10,101x30", TICK), TICK, 1, AlgoParams.NONE);

        assertThat(plan.sweepPrice())
                .isCloseTo((100 * 10 + 101 * 30 + 101.25 * 20 + 101.5 * 20 + 101.75 * 10) / 90, within(1e-9));
    }

    @Property(seed = "4")
    void aSaleMirrorsAPurchase(
            @ForAll @Size(min = 1, max = 8) List<@LongRange(min = 1, max = 200) Long> sizes,
            @ForAll @LongRange(min = 1, max = 2000) long qty,
            @ForAll("params") AlgoParams params) {
        String oppositeDrift =
                params.decimal(Parameter.DRIFT).orElseThrow().negate().toString();
        AlgoParams mirrored = params.amendedBy(AlgoParams.NONE.with(Parameter.DRIFT, oppositeDrift));

        Plan purchase = plan(Side.BUY, qty, sizes, params);
        Plan sale = plan(Side.SELL, qty, sizes, mirrored);

        assertThat(sale.sweepPrice()).isEqualTo(-purchase.sweepPrice());
        assertThat(sale).usingRecursiveComparison().ignoringFields("sweepPrice").isEqualTo(purchase);
    }

    @Property(seed = "5", tries = 3000)
    void anyAcceptedInputGivesAFiniteScheduleThatNeverRises(
            @ForAll @Size(min = 1, max = 8) List<@LongRange(min = 1, max = 999_999_999_999L) Long> sizes,
            @ForAll @LongRange(min = 1, max = 1_000_000_000) long qty,
            @ForAll Side side,
            @ForAll("params") AlgoParams params) {
        Plan plan = plan(side, qty, sizes, params);

        assertThat(plan.sweepPrice()).isFinite();
        assertThat(plan.horizonSeconds()).isBetween(0.0, 60 * params.number(Parameter.MAX_DURATION));
        assertThat(plan.halfLifeSeconds()).isBetween(0.0, plan.horizonSeconds());
        assertThat(plan.schedule().stream().map(Plan.Step::leftQty).toList())
                .isSortedAccordingTo(Comparator.reverseOrder())
                .endsWith(0L);
    }

    @Provide
    Arbitrary<AlgoParams> params() {
        return Combinators.combine(
                        values(Parameter.GAMMA),
                        values(Parameter.DRIFT),
                        values(Parameter.SLIPPAGE),
                        values(Parameter.VOLATILITY),
                        values(Parameter.MAX_DURATION))
                .as((gamma, drift, slippage, volatility, minutes) -> AlgoParams.NONE
                        .with(Parameter.GAMMA, gamma)
                        .with(Parameter.DRIFT, drift)
                        .with(Parameter.SLIPPAGE, slippage)
                        .with(Parameter.VOLATILITY, volatility)
                        .with(Parameter.MAX_DURATION, minutes));
    }

    /** Every order of magnitude that the parameter accepts, with ordinary ones the most often. */
    private static Arbitrary<String> values(Parameter parameter) {
        Arbitrary<Integer> exponents = Arbitraries.oneOf(
                Arbitraries.integers().between(-2, 2), Arbitraries.integers().between(-99, 9));
        return Combinators.combine(Arbitraries.integers().between(-9, 9), exponents)
                .as((digit, exponent) -> digit + "e" + exponent)
                .filter(text -> parameter.domain().canonical(text).isPresent());
    }

    /** On a book that is the same either side of zero. */
    private static Plan plan(Side side, long qty, List<Long> sizes, AlgoParams params) {
        Book book = new Book();
        for (int level = 0; level < sizes.size(); level++) {
            book.apply(new BookChange.Level(Side.BUY, -1L - level, sizes.get(level), 0));
            book.apply(new BookChange.Level(Side.SELL, 1L + level, sizes.get(level), 0));
        }
        return Plan.of(side, qty, book, TICK, Sigma.perRootSecond(params.number(Parameter.VOLATILITY), 23), params);
    }
}
