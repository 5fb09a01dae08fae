package dev.tstar.fix.spec;

import dev.tstar.core.params.Algo;
import dev.tstar.core.params.Domain;
import dev.tstar.core.params.Parameter;
import java.util.Arrays;
import java.util.List;

/** The layout of an order ticket: timing first, then how to trade, with the model's settings folded away. */
final class Ticket {
    private static final String USE_START = "c_UseStartTime";
    private static final String USE_END = "c_UseEndTime";

    private Ticket() {}

    static Xml layout(Algo algo, List<Parameter> parameters) {
        Xml timing = panel("Timing", false);
        Xml execution = panel("Execution", false);
        Xml model = panel("Model", true);
        Xml legs = panel("Basket or spread", true);
        for (Parameter parameter : parameters) {
            // A clock always shows some time, so a box beside it says whether that time is meant.
            switch (parameter) {
                case START_TIME ->
                    timing.add(box(USE_START, "Start later"))
                            .add(control(parameter, "Start", blankIf(USE_START, false)));
                case END_TIME ->
                    timing.add(box(USE_END, "End at a set time"))
                            .add(control(parameter, "End", blankIf(USE_END, false)));
                case MAX_DURATION -> timing.add(control(parameter, "At most (minutes)", blankIf(USE_END, true)));
                case PARTICIPATION_RATE ->
                    execution.add(control(
                            parameter,
                            Atdl.isRequired(parameter, algo) ? "Share of volume (0 to 1)" : "Volume cap (0 to 1)"));
                case I_WOULD_PRICE -> execution.add(control(parameter, "I-would price"));
                case PASSIVE -> execution.add(control(parameter, "Children"));
                case END_POLICY -> execution.add(control(parameter, "At the end"));
                case BASKET_ID, BASKET_SIZE, MAX_LEGGING, LEGGED -> legs.add(control(parameter, parameter.fixName()));
                default -> model.add(control(parameter, parameter.fixName()));
            }
        }
        Xml ticket = new Xml("lay:StrategyPanel")
                .with("orientation", "VERTICAL")
                .with("collapsible", false)
                .add(timing)
                .add(execution);
        return new Xml("lay:StrategyLayout")
                .add((parameters.contains(Parameter.VOLATILITY) ? ticket.add(model) : ticket).add(legs));
    }

    private static Xml panel(String title, boolean folded) {
        return new Xml("lay:StrategyPanel")
                .with("title", title)
                .with("orientation", "VERTICAL")
                .with("border", "Line")
                .with("collapsible", folded)
                .with("collapsed", folded);
    }

    private static Xml box(String id, String label) {
        return new Xml("lay:Control")
                .with("ID", id)
                .with("xsi:type", "lay:CheckBox_t")
                .with("label", label)
                .with("initValue", false);
    }

    private static Xml blankIf(String boxId, boolean ticked) {
        return new Xml("flow:StateRule")
                .with("enabled", false)
                .with("value", "{NULL}")
                .add(new Xml("val:Edit")
                        .with("field", boxId)
                        .with("operator", "EQ")
                        .with("value", ticked));
    }

    private static Xml control(Parameter parameter, String label, Xml... rules) {
        Xml control = new Xml("lay:Control")
                .with("ID", "c_" + parameter.fixName())
                .with("xsi:type", controlType(parameter.domain()))
                .with("label", label)
                .with("parameterRef", parameter.fixName())
                .with("tooltip", parameter.meaning());
        Arrays.stream(rules).forEach(control::add);
        String initial = parameter.defaultValue();
        if (parameter.domain() instanceof Domain.Choice choice) {
            choice.meanings()
                    .forEach((code, meaning) -> control.add(new Xml("lay:ListItem")
                            .with("enumID", Atdl.enumId(code))
                            .with("uiRep", meaning)));
            return control.with("initValue", initial == null ? null : Atdl.enumId(initial));
        }
        return control.with("initValue", initial);
    }

    /** Numbers are text fields rather than spinners, which many tickets cannot leave empty. */
    private static String controlType(Domain domain) {
        if (domain instanceof Domain.Choice) {
            return "lay:DropDownList_t";
        }
        return domain instanceof Domain.Timestamp ? "lay:Clock_t" : "lay:TextField_t";
    }
}
