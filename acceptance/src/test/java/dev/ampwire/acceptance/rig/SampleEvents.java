package dev.ampwire.acceptance.rig;

import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.catalogue.TopicFilter;
import dev.ampwire.model.Actions;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.schema.Examples;
import dev.ampwire.model.schema.OcppSchema;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Makes the file in {@code events} for a topic function: the event of its rule, around the least that its schema allows. */
final class SampleEvents {
    static final Path FOLDER = Templates.ROOT.resolve("events");
    static final String STATION = "CP1";
    private static final String TIME = "2026-01-05T11:00:00Z";
    private static final Map<String, Object> VALUES = Map.of(
            "idTag",
            "TAG1",
            "idToken",
            "TAG1",
            "vendorName",
            "Quillvolt",
            "vendorId",
            "Quillvolt",
            "model",
            "QV-7",
            "value",
            7500,
            "meterStop",
            7500);

    private SampleEvents() {}

    static Path file(FunctionSpec function) {
        return FOLDER.resolve(function.name() + ".json");
    }

    static void write(FunctionSpec.OnTopic function, Templates templates) throws IOException {
        TopicFilter filter = function.filters().get(0);
        String action = filter.action().equals(TopicFilter.ANY) ? "ClearCache" : filter.action();
        Protocol protocol = Stream.of(Protocol.OCPP_201, Protocol.OCPP_21, Protocol.OCPP_16)
                .filter(version -> !function.answersAction() || Actions.fromStation(version, action))
                .findFirst()
                .orElseThrow();
        JsonNode payload = function.answersAction()
                ? new Examples(false, VALUES).of(OcppSchema.request(protocol, action))
                : Json.object();
        Stamp stamp = new Stamp("19b8dcf0b80a1b2c3d4", 1);
        StationRef station = new StationRef(StationRef.DEFAULT_TENANT, STATION);
        Publication publication = new Publication(
                Topics.DEFAULT.name(
                        new StationTopic(station, filter.direction(), filter.type(), action, stamp.messageId())),
                Json.bytes(payload),
                filter.direction() != Direction.UP
                        ? List.of()
                        : List.of(
                                Map.entry(Property.PROTOCOL.key(), protocol.subprotocol()),
                                Map.entry(Property.CONNECTION.key(), stamp.connection()),
                                Map.entry(Property.SEQUENCE.key(), "1"),
                                Map.entry(Property.RECEIVED_AT.key(), TIME)));
        Rule rule = Rule.of(templates.all("IoT::TopicRule").get(0));
        // With the broker's time in it, a sample command would soon be too old to be sent.
        Files.writeString(
                file(function), rule.event(publication).without("timestamp").toPrettyString() + "\n");
    }
}
