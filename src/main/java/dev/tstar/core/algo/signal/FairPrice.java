package dev.tstar.core.algo.signal;

/**
 * Where the mid is expected to be in ten seconds. The forecast is a linear regression on the imbalance of the touch and on
 * the mid's recent trend, fitted as the feed runs. It starts as the mid, and stays near it where neither foretells anything.
 */
public final class FairPrice {
    private static final int FORECAST_SAMPLES = 10;
    private static final double TREND_SAMPLES = 20;
    private static final double KEPT_PER_SAMPLE = 1 - 1 / 1_200.0;
    /** The fit starts as if it had seen this much of each signal, in squared units, followed by no move. */
    private static final double PRIOR_SQUARES = 10;
    /** Trends overlap, so this many samples of them are needed to earn half the weight. */
    private static final double TREND_PRIOR_SAMPLES = 300;

    // The samples whose outcome is still to come, in a ring.
    private final double[] midsTicks = new double[FORECAST_SAMPLES];
    private final double[] imbalances = new double[FORECAST_SAMPLES];
    private final double[] trendsTicks = new double[FORECAST_SAMPLES];
    private long samples;
    private double slowMidTicks;

    // Fading sums over the samples whose outcome is known.
    private double count;
    private double imbalanceSquares;
    private double trendSquares;
    private double imbalanceByTrend;
    private double imbalanceByMove;
    private double trendByMove;

    private double imbalanceWeightTicks;
    private double trendWeight;

    public double ticks(Quote quote) {
        return quote.midTicks() + imbalanceWeightTicks * quote.imbalance() + trendWeight * trendTicks(quote);
    }

    /** Call once a second. */
    void sample(Quote quote) {
        int slot = (int) (samples % FORECAST_SAMPLES);
        if (samples >= FORECAST_SAMPLES) {
            fit(imbalances[slot], trendsTicks[slot], quote.midTicks() - midsTicks[slot]);
        }
        slowMidTicks = samples == 0 ? quote.midTicks() : slowMidTicks + trendTicks(quote) / TREND_SAMPLES;
        samples++;
        midsTicks[slot] = quote.midTicks();
        imbalances[slot] = quote.imbalance();
        trendsTicks[slot] = trendTicks(quote);
    }

    /** The jump across a break is no price move. What has been learnt stays. */
    void interrupt() {
        samples = 0;
    }

    private double trendTicks(Quote quote) {
        return samples == 0 ? 0 : quote.midTicks() - slowMidTicks;
    }

    private void fit(double imbalance, double trendTicks, double moveTicks) {
        count = KEPT_PER_SAMPLE * count + 1;
        imbalanceSquares = KEPT_PER_SAMPLE * imbalanceSquares + imbalance * imbalance;
        trendSquares = KEPT_PER_SAMPLE * trendSquares + trendTicks * trendTicks;
        imbalanceByTrend = KEPT_PER_SAMPLE * imbalanceByTrend + imbalance * trendTicks;
        imbalanceByMove = KEPT_PER_SAMPLE * imbalanceByMove + imbalance * moveTicks;
        trendByMove = KEPT_PER_SAMPLE * trendByMove + trendTicks * moveTicks;

        double imbalanceScale = imbalanceSquares + PRIOR_SQUARES;
        double trendScale = trendSquares * (1 + TREND_PRIOR_SAMPLES / count) + PRIOR_SQUARES;
        double determinant = imbalanceScale * trendScale - imbalanceByTrend * imbalanceByTrend;
        imbalanceWeightTicks = (trendScale * imbalanceByMove - imbalanceByTrend * trendByMove) / determinant;
        trendWeight = (imbalanceScale * trendByMove - imbalanceByTrend * imbalanceByMove) / determinant;
    }
}
