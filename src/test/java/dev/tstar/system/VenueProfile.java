package dev.tstar.system;

import dev.tstar.core.engine.api.VenueTraits;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * One seed's venue: what its dialect tells the engine, and what it does besides.
 *
 * @param faultRate the chance that a message is delayed, repeated, lost or rejected
 */
record VenueProfile(VenueTraits traits, Set<Habit> habits, double faultRate) {
    static final VenueProfile ORDINARY = new VenueProfile(VenueTraits.STANDARD, Set.of(), 0);

    static VenueProfile random(Timeline time) {
        if (time.chance(0.1)) {
            return ORDINARY;
        }
        VenueTraits traits = new VenueTraits(
                time.chance(0.25),
                time.chance(0.8),
                time.chance(0.8),
                time.chance(0.85),
                time.chance(0.2) ? (int) time.between(2, 10) : VenueTraits.NO_LIMIT,
                time.chance(0.2),
                VenueTraits.NO_LIMIT);
        Set<Habit> habits = EnumSet.allOf(Habit.class);
        habits.removeIf(habit -> time.chance(habit == Habit.RESETS ? 0.5 : 0.75));
        // Only CumQty shows a repeat under a new ExecID, and only while no fill is taken back.
        if (habits.contains(Habit.STATES_NO_CUM_QTY) || habits.contains(Habit.BUSTS)) {
            habits.remove(Habit.REPEATS_FILLS);
        }
        return new VenueProfile(traits, habits, time.oneOf(List.of(0.0, 0.03, 0.1, 0.25)));
    }

    boolean has(Habit habit) {
        return habits.contains(habit);
    }

    /** Whether a status request always tells how much of an order has filled. */
    boolean answersForLostFills() {
        return traits.takesStatusRequests() && !has(Habit.FORGETS) && !has(Habit.STATES_NO_CUM_QTY);
    }
}
