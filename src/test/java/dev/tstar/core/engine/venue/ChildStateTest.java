package dev.tstar.core.engine.venue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.venue.ChildState.Event;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ChildStateTest {

    @Test
    void everyStateCanBeReached() {
        Set<ChildState> reached = EnumSet.of(ChildState.SENT);
        for (int round = 0; round < ChildState.values().length; round++) {
            for (ChildState state : Set.copyOf(reached)) {
                EnumSet.allOf(Event.class).forEach(event -> reached.add(state.after(event)));
            }
        }

        assertThat(reached).containsExactly(ChildState.values());
    }

    @ParameterizedTest
    @EnumSource
    void fromAnyStateDoubtLeadsToAStatusRequestAndSettlingToAnEnd(ChildState state) {
        assertThat(state.after(Event.DOUBTED)).isEqualTo(ChildState.IN_DOUBT);
        assertThat(state.after(Event.SETTLED)).isIn(ChildState.FINISHED, ChildState.WRITTEN_OFF);
    }

    @ParameterizedTest
    @EnumSource(names = {"SENT", "WORKING", "FINISHED"})
    void onlyAChildInDoubtCanBeUnknownOrWrittenOff(ChildState state) {
        assertThat(EnumSet.of(Event.NOT_FOUND, Event.FORGOTTEN, Event.GIVEN_UP))
                .allMatch(event -> state.after(event) == state);
    }
}
