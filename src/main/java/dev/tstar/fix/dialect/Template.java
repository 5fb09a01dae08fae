package dev.tstar.fix.dialect;

import dev.tstar.text.Value;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A field's value in a dialect file: text in which each {@code {Name}} is filled in when a message is sent. */
record Template(String text) {
    private static final Pattern NAME = Pattern.compile("\\{(\\w+)}");

    static Template of(Value value) {
        if (value.raw().contains("${")) {
            throw value.fault("cannot read the environment; write {Name} here, and Name=${VARIABLE} in router.cfg");
        }
        String literal = NAME.matcher(value.identifier()).replaceAll("");
        if (literal.contains("{") || literal.contains("}")) {
            throw value.fault("has a stray brace; a name is written as in {Username}");
        }
        return new Template(value.raw());
    }

    List<String> names() {
        return NAME.matcher(text).results().map(name -> name.group(1)).toList();
    }

    /** Null if one of the names has no value. */
    @Nullable
    String fill(Function<String, @Nullable String> values) {
        if (text.indexOf('{') < 0) {
            return text;
        }
        StringBuilder filled = new StringBuilder();
        Matcher name = NAME.matcher(text);
        while (name.find()) {
            String value = values.apply(name.group(1));
            if (value == null) {
                return null;
            }
            name.appendReplacement(filled, Matcher.quoteReplacement(value));
        }
        return name.appendTail(filled).toString();
    }
}
