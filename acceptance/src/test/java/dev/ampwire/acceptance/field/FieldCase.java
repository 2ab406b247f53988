package dev.ampwire.acceptance.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** One entry of a file in {@code field-cases}, with its further outcome. */
record FieldCase(JsonNode data, JsonNode outcome) {
    static List<FieldCase> all() {
        return in("cases.json");
    }

    static List<FieldCase> in(String name) {
        try (InputStream in = FieldCase.class.getResourceAsStream("/field-cases/outcomes.json5")) {
            JsonNode outcomes = Literals.json(new String(in.readAllBytes(), UTF_8));
            JsonNode file = Json.resource("/field-cases/" + name);
            return (file.isArray() ? file : file.path("cases"))
                    .valueStream()
                    .map(data ->
                            new FieldCase(data, outcomes.path(data.path("name").asString())))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String name() {
        return data.path("name").asString();
    }

    boolean isToldInWords() {
        return data.has("scenario") || data.findValue("before") != null;
    }

    Protocol protocol() {
        return Protocol.of(data.path("protocol").asString()).orElseThrow();
    }

    boolean bootsFirst() {
        return data.path("boot").asBoolean(true)
                && !data.at("/steps/0/send").asString().contains("BootNotification");
    }

    @Override
    public String toString() {
        return name();
    }
}
