package dev.tstar.research.backtest.paper;

/** How a synthetic market's depth and volatility change over the hour of an order. Before it, they are as at minute 0. */
enum Regime {
    /** The book thins to a quarter for two minutes in every five, while σ more than doubles. */
    SPIKES {
        @Override
        double lotsPerLevel(double minute) {
            return minute % 5 >= 3 ? 6 : 24;
        }

        @Override
        double sigmaTicks(double minute) {
            return 0.25 + 0.35 * minute / 60;
        }
    },
    /** The book thins to a third in uneven waves, while σ halves. */
    DROUGHT {
        @Override
        double lotsPerLevel(double minute) {
            double waves = 0.15 * StrictMath.sin(1.7 * minute) + 0.1 * StrictMath.sin(0.6 * minute);
            return (15 - 10 * minute / 60) * (1 + waves);
        }

        @Override
        double sigmaTicks(double minute) {
            return 0.25 - 0.125 * minute / 60;
        }
    },
    /** A thin, steady book that is twenty times as deep from minute 20 to minute 23. */
    BURST {
        @Override
        double lotsPerLevel(double minute) {
            return minute >= 20 && minute < 23 ? 300 : 15;
        }

        @Override
        double sigmaTicks(double minute) {
            return 0.25;
        }
    };

    abstract double lotsPerLevel(double minute);

    /** Per √second. */
    abstract double sigmaTicks(double minute);
}
