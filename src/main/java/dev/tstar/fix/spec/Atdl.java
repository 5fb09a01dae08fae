package dev.tstar.fix.spec;

import dev.tstar.core.params.Algo;
import dev.tstar.core.params.Domain;
import dev.tstar.core.params.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Describes each strategy on offer in FIXatdl 1.1: its parameters, their rules and the ticket. */
public final class Atdl {
    private static final String NAMESPACE = "http://www.fixprotocol.org/FIXatdl-1-1/";
    private static final int FIRST_USER_TAG = 5000;

    private Atdl() {}

    /** The text of tstar-atdl.xml. */
    public static String xml() {
        Xml strategies = new Xml("Strategies")
                .with("xmlns", NAMESPACE + "Core")
                .with("xmlns:lay", NAMESPACE + "Layout")
                .with("xmlns:val", NAMESPACE + "Validation")
                .with("xmlns:flow", NAMESPACE + "Flow")
                .with("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
                .with("strategyIdentifierTag", Parameter.TARGET_STRATEGY.tags().get(0))
                .with("tag957Support", true)
                .with("changeStrategyOnCxlRpl", false);
        Algo.OFFERED.forEach(algo -> strategies.add(strategy(algo)));
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- Written by `tstar spec`. -->\n" + strategies;
    }

    private static Xml strategy(Algo algo) {
        List<Parameter> parameters = Arrays.stream(Parameter.values())
                .filter(parameter -> parameter != Parameter.TARGET_STRATEGY && parameter.appliesTo(algo))
                .toList();
        Xml strategy = new Xml("Strategy")
                .with("name", algo.name())
                .with("uiRep", algo.title())
                .with("wireValue", algo.code())
                .with("version", 1)
                .with("providerID", "tstar");
        parameters.forEach(parameter -> strategy.add(parameter(parameter, algo)));
        strategy.add(Ticket.layout(algo, parameters));
        rules(parameters).forEach(strategy::add);
        return strategy;
    }

    private static Xml parameter(Parameter parameter, Algo algo) {
        int tag = parameter.tags().get(0);
        Xml xml = new Xml("Parameter")
                .with("name", parameter.fixName())
                .with("xsi:type", type(parameter))
                .with("fixTag", tag)
                .with("use", isRequired(parameter, algo) ? "required" : "optional")
                .with("definedByFIX", tag < FIRST_USER_TAG ? true : null)
                .add(new Xml("Description").text(parameter.meaning()));
        if (parameter.domain() instanceof Domain.Decimal range) {
            xml.with("minValue", range.min().toPlainString())
                    .with("maxValue", range.max().toPlainString());
        } else if (parameter.domain() instanceof Domain.Choice choice) {
            choice.meanings()
                    .keySet()
                    .forEach(code -> xml.add(
                            new Xml("EnumPair").with("enumID", enumId(code)).with("wireValue", code)));
        }
        return xml;
    }

    static boolean isRequired(Parameter parameter, Algo algo) {
        return algo == Algo.POV && parameter == Parameter.PARTICIPATION_RATE;
    }

    static String enumId(String code) {
        return "e_" + code;
    }

    private static String type(Parameter parameter) {
        if (parameter.domain() instanceof Domain.Decimal) {
            return parameter == Parameter.I_WOULD_PRICE ? "Price_t" : "Float_t";
        } else if (parameter.domain() instanceof Domain.Count) {
            return "Int_t";
        } else if (parameter.domain() instanceof Domain.Name) {
            return "String_t";
        }
        return parameter.domain() instanceof Domain.Timestamp ? "UTCTimestamp_t" : "Char_t";
    }

    private static List<Xml> rules(List<Parameter> parameters) {
        Parameter start = Parameter.START_TIME;
        Parameter end = Parameter.END_TIME;
        List<Xml> rules = new ArrayList<>();
        rules.add(anyOf(
                "Give an end time or a duration, not both.", edit(end, "NX"), edit(Parameter.MAX_DURATION, "NX")));
        rules.add(anyOf(
                "The end time must be after the start time.",
                edit(start, "NX"),
                edit(end, "NX"),
                edit(end, "GT").with("field2", start.fixName())));
        for (Parameter parameter : parameters) {
            // FIXatdl's minValue is always allowed itself.
            if (parameter.domain() instanceof Domain.Decimal range && !range.minIncluded()) {
                rules.add(anyOf(
                        parameter.fixName() + " must be " + range.describe() + ".",
                        edit(parameter, "NX"),
                        edit(parameter, "GT").with("value", range.min().toPlainString())));
            }
        }
        return rules;
    }

    private static Xml anyOf(String error, Xml... edits) {
        Xml any = new Xml("val:Edit").with("logicOperator", "OR");
        Arrays.stream(edits).forEach(any::add);
        return new Xml("val:StrategyEdit").with("errorMessage", error).add(any);
    }

    private static Xml edit(Parameter parameter, String operator) {
        return new Xml("val:Edit").with("field", parameter.fixName()).with("operator", operator);
    }
}
