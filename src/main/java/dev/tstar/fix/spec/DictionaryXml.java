package dev.tstar.fix.spec;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import quickfix.DataDictionary;
import quickfix.field.MsgType;

/** QuickFIX/J's dictionary of one version, open for additions. */
final class DictionaryXml {
    private final DataDictionary stock;
    private final Document document;
    private final Element fields;
    private final Element messages;

    DictionaryXml(FixVersion version) {
        stock = Dictionaries.stock(version);
        String file = version.dictionaryName() + ".xml";
        try (InputStream text = DataDictionary.class.getResourceAsStream("/" + file)) {
            document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(text);
        } catch (IOException | SAXException | ParserConfigurationException broken) {
            throw new IllegalStateException("QuickFIX/J's " + file + " cannot be read", broken);
        }
        fields = (Element) document.getElementsByTagName("fields").item(0);
        messages = (Element) document.getElementsByTagName("messages").item(0);
    }

    /** A tag that the version already has keeps its name and type. A name that another tag has gets a prefix. */
    void define(int tag, String name, String type) {
        if (child(fields, "number", Integer.toString(tag)).isEmpty()) {
            String unique = child(fields, "name", name).isEmpty() ? name : "Algo" + name;
            append(fields, "field", "number", Integer.toString(tag), "name", unique, "type", type);
        }
    }

    void addValue(int tag, String value, String meaning) {
        String description = meaning.toUpperCase(Locale.ROOT).replace(' ', '_');
        if (child(field(tag), "enum", value).isEmpty()) {
            append(field(tag), "value", "enum", value, "description", description);
        }
    }

    void allow(String msgType, int... tags) {
        allowIn(
                message(msgType),
                Arrays.stream(tags)
                        .filter(tag -> !stock.isMsgField(msgType, tag))
                        .toArray());
    }

    /** Adds members to the end of a group, which is itself added if the message lacks it. */
    void allowInGroup(String msgType, int countTag, int... tags) {
        Element message = message(msgType);
        String name = field(countTag).getAttribute("name");
        allowIn(
                child(message, "name", name).orElseGet(() -> append(message, "group", "name", name, "required", "N")),
                tags);
    }

    String text() {
        try {
            Transformer transformer = TransformerFactory.newDefaultInstance().newTransformer();
            transformer.setOutputProperty(OutputKeys.INDENT, "yes");
            transformer.setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "2");
            dropLayout(document.getDocumentElement());
            StringWriter text = new StringWriter();
            transformer.transform(new DOMSource(document), new StreamResult(text));
            return text.toString();
        } catch (TransformerException broken) {
            throw new IllegalStateException(broken);
        }
    }

    private static void dropLayout(Node parent) {
        Node node = parent.getFirstChild();
        while (node != null) {
            Node next = node.getNextSibling();
            if (node.getNodeType() == Node.TEXT_NODE) {
                parent.removeChild(node);
            } else {
                dropLayout(node);
            }
            node = next;
        }
    }

    private void allowIn(Element parent, int... tags) {
        for (int tag : tags) {
            String name = field(tag).getAttribute("name");
            if (child(parent, "name", name).isEmpty()) {
                append(parent, "field", "name", name, "required", "N");
            }
        }
    }

    private Element field(int tag) {
        return child(fields, "number", Integer.toString(tag)).orElseThrow();
    }

    /** The element that holds a message's fields. For a NewOrderList it is the group that holds each order's. */
    private Element message(String msgType) {
        Element message = child(messages, "msgtype", msgType).orElseThrow();
        if (!msgType.equals(MsgType.ORDER_LIST)) {
            return message;
        }
        Element holder = Optional.ofNullable(
                        (Element) document.getElementsByTagName("components").item(0))
                .flatMap(components -> child(components, "name", "ListOrdGrp"))
                .orElse(message);
        return child(holder, "name", "NoOrders").orElseThrow();
    }

    private static Optional<Element> child(Element parent, String attribute, String value) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element
                    && element.getAttribute(attribute).equals(value)) {
                return Optional.of(element);
            }
        }
        return Optional.empty();
    }

    private Element append(Element parent, String name, String... attributesAndValues) {
        Element element = document.createElement(name);
        for (int i = 0; i < attributesAndValues.length; i += 2) {
            element.setAttribute(attributesAndValues[i], attributesAndValues[i + 1]);
        }
        parent.appendChild(element);
        return element;
    }
}
