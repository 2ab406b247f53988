package dev.ampwire.functions.aws;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.model.Actions;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.schema.Examples;
import dev.ampwire.model.schema.OcppSchema;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.storage.Range;
import java.util.Map;
import java.util.function.Consumer;

/** What functions run before their snapshot is taken. */
final class Priming {
    private static final StationRef STATION = new StationRef(StationRef.DEFAULT_TENANT, "priming");

    /** The first round loads classes and schemas, and the rest get the busiest code compiled. */
    private static final int ROUNDS = 20;

    private Priming() {}

    static void run(FunctionSpec function, Backend backend) {
        Station station = Station.registered(STATION, backend.now());
        backend.records().create(Stations.KIND, station);
        backend.records().table().query("priming", Range.ALL, 1);
        backend.publish(
                new StationTopic(STATION, Direction.DN, MessageType.PRESENCE, "priming", "1"),
                backend.records()
                        .find(Stations.KIND, Stations.KIND.key(station))
                        .orElseThrow());
        if (function instanceof FunctionSpec.OnTopic topic && topic.answersAction()) {
            action(topic, backend);
        } else if (function instanceof FunctionSpec.OnHttp http) {
            http.handler()
                    .apply(backend)
                    .handle(new WebRequest(
                            "GET", ApiRouter.BASE + "/openapi.json", "", Map.of(), new byte[0], "priming"));
        }
    }

    /** Takes calls of each version through the pipeline and the handler. */
    private static void action(FunctionSpec.OnTopic function, Backend backend) {
        Consumer<Message> handler = function.handler().apply(backend);
        String action = function.name();
        for (int round = 0; round < ROUNDS; round++) {
            for (Protocol protocol : Protocol.values()) {
                if (Actions.fromStation(protocol, action)) {
                    // Other actions' optional fields hold certificates and addresses, which a handler would follow up.
                    Examples examples = new Examples(Actions.isTransactional(action), Map.of("value", round));
                    StationTopic topic = new StationTopic(
                            STATION, Direction.UP, function.filters().get(0).type(), action, "1");
                    handler.accept(new Message(
                            backend.topics().name(topic),
                            Json.bytes(examples.of(OcppSchema.request(protocol, action))),
                            Map.of(
                                    Property.PROTOCOL,
                                    protocol.subprotocol(),
                                    Property.CONNECTION,
                                    "priming",
                                    Property.SEQUENCE,
                                    Integer.toString(round),
                                    Property.RECEIVED_AT,
                                    backend.now().toString())));
                }
            }
        }
    }
}
