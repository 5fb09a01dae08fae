package dev.tstar.fix.spec;

import com.google.common.xml.XmlEscapers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An element under construction. Unlike the JDK's DOM it keeps attributes in the order given, for human readers. */
final class Xml {
    private final String name;
    private final StringBuilder attributes = new StringBuilder();
    private final List<Xml> children = new ArrayList<>();
    private @Nullable String text;

    Xml(String name) {
        this.name = name;
    }

    /** A null value leaves the attribute out. */
    Xml with(String attribute, @Nullable Object value) {
        if (value != null) {
            attributes.append(" %s=\"%s\""
                    .formatted(attribute, XmlEscapers.xmlAttributeEscaper().escape(value.toString())));
        }
        return this;
    }

    Xml add(Xml child) {
        children.add(child);
        return this;
    }

    Xml text(String content) {
        text = XmlEscapers.xmlContentEscaper().escape(content);
        return this;
    }

    @Override
    public String toString() {
        String start = "<" + name + attributes;
        String end = "</" + name + ">\n";
        if (children.isEmpty()) {
            return text == null ? start + "/>\n" : start + ">" + text + end;
        }
        return start + ">\n"
                + children.stream()
                        .map(Xml::toString)
                        .collect(Collectors.joining())
                        .indent(2) + end;
    }
}
