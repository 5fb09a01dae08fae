package dev.tstar.fix.dialect;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.tstar.text.Faults;
import dev.tstar.text.Lines;
import dev.tstar.text.Section;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A dialect as its file gives it, before a session supplies its values. docs/dialects.md has the format. */
public final class DialectFile {
    public static final String STANDARD = "standard";
    public static final List<String> SHIPPED =
            List.of(STANDARD, "b3", "coinbase", "cqg", "ibkr", "lmax", "ordermatch", "rofex", "t4", "tt");

    private static final String HEADINGS =
            "[SESSION], [VENUE], [FEED], [NEEDS], [SECRETS], [SIGNATURE], or MsgTypes out of [A D F G H V e]";

    private final Faults faults;
    private final Map<String, Value> venueKeys = new LinkedHashMap<>();
    private final Map<String, Value> feedKeys = new LinkedHashMap<>();
    private final List<Need> needs = new ArrayList<>();
    private final ListMultimap<String, Edit> edits = ArrayListMultimap.create();
    private @Nullable LogonSignature signature;

    /** A session key that the broker must supply, with what it is. */
    public record Need(String key, String meaning, boolean secret) {}

    private DialectFile(Faults faults) {
        this.faults = faults;
    }

    /** Reads the shipped dialect of that name, or else the file. What is wrong is added to the faults. */
    public static DialectFile read(Value name, Path folder, Faults faults) {
        DialectFile dialect = new DialectFile(faults);
        faults.check(() -> {
            if (isShipped(name)) {
                dialect.addShipped(name);
                return;
            }
            Path file = folder.resolve(name.path());
            if (!Files.exists(file)) {
                throw name.fault(
                        "is neither a shipped dialect nor a file" + Words.suggestionOrChoices(name.raw(), SHIPPED));
            }
            dialect.addAll(Section.readAll(file, faults));
        });
        return dialect;
    }

    /** Defaults for a venue session's keys. */
    public List<Value> venueKeys() {
        return List.copyOf(venueKeys.values());
    }

    /** Defaults for a market data session's keys. */
    public List<Value> feedKeys() {
        return List.copyOf(feedKeys.values());
    }

    public List<Need> needs() {
        return List.copyOf(needs);
    }

    /** The session keys whose values go into messages of these types. */
    public Set<String> keysUsedIn(Set<String> msgTypes) {
        Set<String> keys = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Stream<Template> values = msgTypes.stream()
                .flatMap(type -> edits.get(type).stream())
                .flatMap(edit -> edit.fields().stream())
                .map(Edit.SetField::value);
        Stream.concat(values, Stream.ofNullable(signature).map(LogonSignature::text))
                .flatMap(template -> template.names().stream())
                .filter(name -> !Dialect.isBuiltIn(name))
                .forEach(keys::add);
        if (signature != null) {
            keys.add(Dialect.PASSWORD);
        }
        return keys;
    }

    ListMultimap<String, Edit> edits() {
        return edits;
    }

    @Nullable
    LogonSignature signature() {
        return signature;
    }

    private static boolean isShipped(Value name) {
        return SHIPPED.contains(name.raw().toLowerCase(Locale.ROOT));
    }

    private void addShipped(Value name) {
        String file = name.raw().toLowerCase(Locale.ROOT) + ".cfg";
        addAll(Section.readAll(
                () -> Lines.of(
                        "the shipped " + file, Objects.requireNonNull(DialectFile.class.getResourceAsStream(file))),
                faults));
    }

    private void addAll(List<Section> sections) {
        for (Section section : sections) {
            faults.check(() -> add(section));
        }
        for (Section section : sections) {
            section.values().stream()
                    .filter(line -> signature == null
                            && line.raw().toLowerCase(Locale.ROOT).contains("{signature}"))
                    .forEach(line -> faults.add(line.fault("needs a [SIGNATURE] section")));
        }
    }

    private void add(Section section) {
        switch (section.name()) {
            case "" -> section.values().forEach(this::extend);
            case "SESSION" -> {
                addKeys(section, venueKeys);
                addKeys(section, feedKeys);
            }
            case "VENUE" -> addKeys(section, venueKeys);
            case "FEED" -> addKeys(section, feedKeys);
            case "NEEDS", "SECRETS" ->
                section.values()
                        .forEach(line -> needs.add(new Need(
                                line.name(),
                                Words.oneLine(line.raw()),
                                section.name().equals("SECRETS"))));
            case "SIGNATURE" -> signature = LogonSignature.read(section);
            default -> {
                for (String msgType : msgTypes(section)) {
                    section.values()
                            .forEach(line -> faults.check(() -> edits.put(msgType, EditReader.read(line, msgType))));
                }
            }
        }
    }

    private void extend(Value line) {
        if (!line.name().equalsIgnoreCase("Extends")) {
            throw line.place().fault("only Extends may stand above the first heading");
        }
        if (!isShipped(line)) {
            throw line.fault("is not a shipped dialect" + Words.suggestionOrChoices(line.raw(), SHIPPED));
        }
        addShipped(line);
    }

    /** A key replaces the extended dialect's. */
    private void addKeys(Section section, Map<String, Value> keys) {
        for (Value line : section.values()) {
            Value first = keys.put(Words.fold(line.name()), line);
            if (first != null && first.place().file().equals(line.place().file())) {
                faults.add(line.place()
                        .fault(Words.oneLine(line.name()) + " is already set on line "
                                + first.place().line()));
            }
        }
    }

    private static List<String> msgTypes(Section section) {
        // Headings are read in upper case, and no NewOrderList(E) is sent to a venue.
        List<String> types = Stream.of(section.name().split("[,\\s]+"))
                .map(type -> type.equals("E") ? "e" : type)
                .distinct()
                .toList();
        if (!EditReader.ESSENTIAL_TAGS.keySet().containsAll(types)) {
            throw section.place().fault("unknown section " + Words.quote(section.name()) + "; write " + HEADINGS);
        }
        return types;
    }
}
