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

/** One entry of {@code field-cases/cases.json}, with its further outcome. */
record FieldCase(JsonNode data, JsonNode outcome) {
    static List<FieldCase> all() {
        try (InputStream in = FieldCase.class.getResourceAsStream("/field-cases/outcomes.json5")) {
            JsonNode outcomes = Literals.json(new String(in.readAllBytes(), UTF_8));
            return Json.resource("/field-cases/cases.json")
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
