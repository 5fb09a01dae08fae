package dev.tstar.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The columns that a table must and may have. Names match in any case, with or without spaces and underscores.
 *
 * @param freeText the columns whose values may start with #
 * @param rowWords cells that only a row has, and no title or note
 * @param maxRows the most that {@link CsvReader#forEachRow} takes, since its callers keep every row in memory
 */
public record Columns(
        List<String> required,
        List<String> optional,
        boolean othersIgnored,
        Set<String> freeText,
        Set<String> rowWords,
        int maxRows) {
    private static final int DEFAULT_MAX_ROWS = 20_000;

    /** Free text for people, allowed in any table. */
    private static final Set<String> REMARKS =
            Set.of("note", "notes", "comment", "comments", "remark", "remarks", "memo", "description", "name");

    public static Columns required(String... names) {
        return new Columns(List.of(names), List.of(), false, Set.of(), Set.of(), DEFAULT_MAX_ROWS);
    }

    public Columns optional(String... names) {
        return new Columns(
                required,
                Stream.concat(optional.stream(), Stream.of(names)).toList(),
                othersIgnored,
                freeText,
                rowWords,
                maxRows);
    }

    /** For vendors' files. Elsewhere an unknown column is a fault, since it may be a mistyped limit. */
    public Columns ignoringOthers() {
        return new Columns(required, optional, true, freeText, rowWords, maxRows);
    }

    public Columns withFreeText(String... names) {
        return new Columns(required, optional, othersIgnored, Set.of(names), rowWords, maxRows);
    }

    public Columns withRowWords(String... words) {
        return new Columns(required, optional, othersIgnored, freeText, Set.of(words), maxRows);
    }

    public Columns withMaxRows(int rows) {
        return new Columns(required, optional, othersIgnored, freeText, rowWords, rows);
    }

    List<String> all() {
        return Stream.concat(required.stream(), optional.stream()).toList();
    }

    Optional<String> named(String heading) {
        String folded = Words.fold(heading);
        return all().stream().filter(name -> Words.fold(name).equals(folded)).findFirst();
    }

    /** Each known column's position in a header. */
    Map<String, Integer> locate(List<String> header, Place place) {
        Faults faults = new Faults();
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < header.size(); i++) {
            String heading = header.get(i);
            Optional<String> name = named(heading);
            if (name.isPresent() && positions.put(name.get(), i) != null) {
                faults.add(place.fault("there are two " + name.get() + " columns"));
            } else if (name.isEmpty() && !isIgnored(heading)) {
                faults.add(place.fault("unknown column " + Words.quote(heading) + advice(heading)));
            }
        }
        required.stream()
                .filter(name -> !positions.containsKey(name))
                .forEach(name -> faults.add(place.fault("the header has no " + name + " column")));
        faults.throwIfAny();
        return positions;
    }

    private String advice(String heading) {
        String suggestion = Words.suggestion(heading, all());
        return suggestion.isEmpty()
                ? "; the columns are " + Words.list(all()) + ", and any whose heading starts with #"
                : suggestion;
    }

    private boolean isIgnored(String heading) {
        return othersIgnored || heading.isEmpty() || heading.startsWith("#") || REMARKS.contains(Words.fold(heading));
    }
}
