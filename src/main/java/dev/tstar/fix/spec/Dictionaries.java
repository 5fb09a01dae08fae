package dev.tstar.fix.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import dev.tstar.core.params.Domain;
import dev.tstar.core.params.Parameter;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.field.MDEntryID;
import quickfix.field.MDEntryType;
import quickfix.field.MDPriceLevel;
import quickfix.field.MsgType;
import quickfix.field.NoMDEntries;
import quickfix.field.NoStrategyParameters;
import quickfix.field.RptSeq;
import quickfix.field.SecurityTradingStatus;
import quickfix.field.StrategyParameterName;
import quickfix.field.StrategyParameterType;
import quickfix.field.StrategyParameterValue;
import quickfix.field.TargetStrategy;
import quickfix.field.TargetStrategyParameters;

/**
 * FIX 4.4 with our tags. Sessions need it only to frame messages: the decoders check every value that they use.
 * QuickFIX/J sets validation flags on the dictionary itself, so each caller gets a copy of its own.
 */
public final class Dictionaries {
    /** The messages that carry strategy parameters. */
    private static final List<String> ORDERS = List.of("D", "E", "G", "AB", "AC");

    private static final Supplier<DataDictionary> EXTENDED = Suppliers.memoize(Dictionaries::load);

    private static final Map<FixVersion, DataDictionary> STOCK = new ConcurrentHashMap<>();

    private Dictionaries() {}

    /** QuickFIX/J's own dictionary of a version's application messages. It is shared, so do not set its flags. */
    public static DataDictionary stock(FixVersion version) {
        return STOCK.computeIfAbsent(version, absent -> {
            try {
                return new DataDictionary(
                        DataDictionary.class.getResourceAsStream("/" + version.dictionaryName() + ".xml"));
            } catch (ConfigError broken) {
                throw new IllegalStateException(broken);
            }
        });
    }

    /** The text of FIX44-tstar.xml. */
    public static String xml() {
        return xml(FixVersion.FIX_44);
    }

    /** A version's stock dictionary with the tags of our orders and reports. FIX 4.4's has the simulator's too. */
    public static String xml(FixVersion version) {
        DictionaryXml xml = new DictionaryXml(version);
        addParameters(xml, version);
        for (Analytic analytic : Analytic.values()) {
            xml.define(analytic.tag(), analytic.fixName(), analytic.fixType());
            xml.allow(MsgType.EXECUTION_REPORT, analytic.tag());
        }
        if (version == FixVersion.FIX_44) {
            addRegulatoryTags(xml);
            addMarketData(xml);
        }
        return xml.text();
    }

    /** As errors name a field: {@code OrderQty(38)}. */
    public static String label(int tag) {
        return Objects.requireNonNullElse(EXTENDED.get().getFieldName(tag), "Tag") + "(" + tag + ")";
    }

    /** Whether FIX 4.4 lists that value for that tag. */
    public static boolean lists(int tag, String value) {
        return EXTENDED.get().isFieldValue(tag, value);
    }

    public static boolean isHeaderField(int tag) {
        return EXTENDED.get().isHeaderField(tag);
    }

    /** For a session of ours, with every optional check off. */
    public static DataDictionary oms() {
        DataDictionary dictionary = new DataDictionary(EXTENDED.get());
        dictionary.setAllowUnknownMessageFields(true);
        dictionary.setCheckUserDefinedFields(false);
        dictionary.setCheckFieldsOutOfOrder(false);
        dictionary.setCheckUnorderedGroupFields(false);
        dictionary.setCheckFieldsHaveValues(false);
        return dictionary;
    }

    private static DataDictionary load() {
        try {
            return new DataDictionary(new ByteArrayInputStream(xml().getBytes(UTF_8)));
        } catch (ConfigError broken) {
            throw new IllegalStateException(broken);
        }
    }

    private static void addParameters(DictionaryXml xml, FixVersion version) {
        List<String> orders = ORDERS.stream().filter(stock(version)::isMsgType).toList();
        xml.define(TargetStrategy.FIELD, "TargetStrategy", "INT");
        xml.define(TargetStrategyParameters.FIELD, "TargetStrategyParameters", "STRING");
        orders.forEach(order -> xml.allow(order, TargetStrategyParameters.FIELD));
        for (Parameter parameter : Parameter.values()) {
            for (int tag : parameter.tags()) {
                xml.define(tag, parameter.fixName(), fixType(parameter.domain()));
                orders.forEach(order -> xml.allow(order, tag));
                if (parameter.domain() instanceof Domain.Choice choice) {
                    choice.meanings().forEach((value, meaning) -> xml.addValue(tag, value, meaning));
                }
            }
        }
        xml.addValue(TargetStrategy.FIELD, CqgPov.STRATEGY, "CQG percent of volume");
        xml.define(CqgPov.RATE_TAG, "PercentOfVolume", "FLOAT");
        orders.forEach(order -> xml.allow(order, CqgPov.RATE_TAG));
        if (!stock(version).isField(NoStrategyParameters.FIELD)) {
            addParameterGroup(xml, orders);
        }
    }

    private static void addParameterGroup(DictionaryXml xml, List<String> orders) {
        xml.define(NoStrategyParameters.FIELD, "NoStrategyParameters", "NUMINGROUP");
        xml.define(StrategyParameterName.FIELD, "StrategyParameterName", "STRING");
        xml.define(StrategyParameterType.FIELD, "StrategyParameterType", "INT");
        xml.define(StrategyParameterValue.FIELD, "StrategyParameterValue", "STRING");
        for (String order : orders) {
            xml.allowInGroup(
                    order,
                    NoStrategyParameters.FIELD,
                    StrategyParameterName.FIELD,
                    StrategyParameterType.FIELD,
                    StrategyParameterValue.FIELD);
        }
    }

    private static String fixType(Domain domain) {
        if (domain instanceof Domain.Decimal) {
            return "FLOAT";
        } else if (domain instanceof Domain.Count) {
            return "INT";
        } else if (domain instanceof Domain.Name) {
            return "STRING";
        }
        return domain instanceof Domain.Timestamp ? "UTCTIMESTAMP" : "CHAR";
    }

    private static void addRegulatoryTags(DictionaryXml xml) {
        xml.define(1028, "ManualOrderIndicator", "BOOLEAN");
        xml.define(1031, "CustOrderHandlingInst", "STRING");
        xml.define(7928, "SelfMatchPreventionID", "STRING");
        xml.define(8000, "SelfMatchPreventionInstruction", "CHAR");
        List.of("D", "G").forEach(order -> xml.allow(order, 1028, 1031, 7928, 8000));
        List.of("F", "H").forEach(request -> xml.allow(request, 1028));
    }

    private static void addMarketData(DictionaryXml xml) {
        xml.define(RptSeq.FIELD, "RptSeq", "INT");
        xml.define(MDPriceLevel.FIELD, "MDPriceLevel", "INT");
        xml.define(2446, "AggressorSide", "CHAR");
        xml.addValue(MDEntryType.FIELD, "J", "Empty book");
        xml.allow("W", RptSeq.FIELD, SecurityTradingStatus.FIELD);
        xml.allowInGroup("W", NoMDEntries.FIELD, MDEntryID.FIELD, MDPriceLevel.FIELD);
        xml.allowInGroup("X", NoMDEntries.FIELD, RptSeq.FIELD, MDPriceLevel.FIELD, 2446);
    }
}
