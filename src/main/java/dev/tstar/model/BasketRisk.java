package dev.tstar.model;

/**
 * The volatility of a basket's value. A leg's exposure is its side (+1 or −1) times its quantity, multiplier and σ. With
 * the sum of the legs' premiums in money, it gives {@link Horizon} one T* for the basket.
 */
public final class BasketRisk {
    /** No hedge is perfect: σ is at least this share of what it would be with independent legs. */
    private static final double FLOOR_SHARE = 1e-3;

    private BasketRisk() {}

    /** √(ΣΣ ρᵢⱼ wᵢ wⱼ), floored. One leg gives its own |w|, and a one-for-one pair {@link Sigma#ofSpread}. */
    public static double sigma(double[] exposures, double[][] correlations) {
        // The sum as if every correlation were 1, less what is missing from that. Near 1 this keeps the digits.
        double net = 0;
        double shortfall = 0;
        for (int i = 0; i < exposures.length; i++) {
            net += exposures[i];
            for (int j = 0; j < i; j++) {
                shortfall += 2 * (1 - correlations[i][j]) * exposures[i] * exposures[j];
            }
        }
        return floored(Math.sqrt(Math.max(0, net * net - shortfall)), exposures);
    }

    /** For a σ that was measured from the basket's own value. */
    public static double floored(double sigma, double[] exposures) {
        double squares = 0;
        for (double exposure : exposures) {
            squares += exposure * exposure;
        }
        return Math.max(sigma, FLOOR_SHARE * Math.sqrt(squares));
    }
}
