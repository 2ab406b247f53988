package dev.ampwire.bridge.aws;

import dev.ampwire.model.Json;
import java.io.IOException;
import java.io.StringReader;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A service's answer in any of AWS's protocols. XML is read as a tree too, without its root element, and with each list
 * as an array {@code member}.
 *
 * @param error the code, such as {@code AccessDenied}; empty for a success
 */
public record AwsAnswer(String error, JsonNode body) {
    static AwsAnswer of(int status, Optional<String> errorHeader, String text) throws IOException {
        if (status / 100 == 2) {
            return new AwsAnswer("", parse(text).orElseThrow(() -> new IOException("The answer cannot be read")));
        }
        JsonNode body = parse(text).orElseGet(Json::object);
        String code = errorHeader.orElse(
                body.path("__type").asString(body.at("/Error/Code").asString("")));
        // A code may come with a namespace before it, and an address after it.
        return new AwsAnswer(code.isEmpty() ? "HTTP " + status : code.replaceAll(":.*|.*#", ""), body);
    }

    public boolean succeeded() {
        return error.isEmpty();
    }

    private static Optional<JsonNode> parse(String text) {
        try {
            if (!text.stripLeading().startsWith("<")) {
                return Optional.of(text.isBlank() ? Json.object() : Json.parse(text));
            }
            XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
            parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            XMLStreamReader xml = parsers.createXMLStreamReader(new StringReader(text.stripLeading()));
            xml.nextTag();
            return Optional.of(element(xml));
        } catch (JacksonException | XMLStreamException e) {
            return Optional.empty();
        }
    }

    private static JsonNode element(XMLStreamReader xml) throws XMLStreamException {
        ObjectNode children = Json.object();
        StringBuilder text = new StringBuilder();
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isCharacters()) {
                text.append(xml.getText());
            } else if (xml.isStartElement() && xml.getLocalName().equals("member")) {
                children.withArrayProperty("member").add(element(xml));
            } else if (xml.isStartElement()) {
                children.set(xml.getLocalName(), element(xml));
            }
        }
        return children.isEmpty() ? Json.tree(text.toString()) : children;
    }
}
