package dev.tstar.text.page;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A range that starts and ends on round numbers, in equal round steps. */
record Axis(BigDecimal step, long firstStep, long lastStep) {
    private static final int MOST_STEPS = 6;
    private static final double ROUNDING_SLACK = 1e-9;

    static Axis covering(double least, double most) {
        double span = most - least;
        if (span <= Math.abs(most) * ROUNDING_SLACK) {
            double room = most == 0 ? 1 : Math.min(1, Math.abs(most) / 2) + Math.abs(most) * 10 * ROUNDING_SLACK;
            return covering(most == 0 ? 0 : most - room, most + room);
        }
        int power = (int) Math.floor(Math.log10(span / MOST_STEPS));
        BigDecimal step = Stream.of(1, 2, 5, 10)
                .map(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power))
                .filter(each -> each.doubleValue() * MOST_STEPS * (1 + ROUNDING_SLACK) >= span)
                .findFirst()
                .orElseThrow()
                .stripTrailingZeros();
        return inSteps(step, least, most);
    }

    /** In steps of a tick, doubled as often as need be, which are round numbers in 32nds. */
    static Axis coveringInTicks(double least, double most, BigDecimal tick) {
        BigDecimal step = tick;
        while (step.doubleValue() * MOST_STEPS < most - least) {
            step = step.add(step);
        }
        double room = most - least < tick.doubleValue() ? tick.doubleValue() : 0;
        return inSteps(step, least - room, most + room);
    }

    private static Axis inSteps(BigDecimal step, double least, double most) {
        return new Axis(step, (long) Math.floor(least / step.doubleValue() + ROUNDING_SLACK), (long)
                Math.ceil(most / step.doubleValue() - ROUNDING_SLACK));
    }

    List<BigDecimal> ticks() {
        return LongStream.rangeClosed(firstStep, lastStep)
                .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
                .toList();
    }

    /** 0 at the start and 1 at the end. */
    double share(double value) {
        return (value / step.doubleValue() - firstStep) / (lastStep - firstStep);
    }
}
