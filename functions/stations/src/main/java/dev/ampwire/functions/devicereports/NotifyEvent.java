package dev.ampwire.functions.devicereports;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.devicemodel.DeviceModel;
import dev.ampwire.functions.devicemodel.VariableName;
import dev.ampwire.functions.presence.ConnectorStatuses;
import dev.ampwire.functions.stations.Connector;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Takes the values in a station's events into its device model. In 2.1 this is also how a connector's status comes. */
public record NotifyEvent(ConnectorStatuses statuses, DeviceModel deviceModel)
        implements ActionHandler<List<NotifyEvent.Data>> {
    record Request(List<JsonNode> eventData) {}

    record Data(
            VariableName.Component component,
            VariableName.Named variable,
            String actualValue,
            @Nullable String timestamp) {}

    @Override
    public List<Data> read(Origin origin, Payload payload) {
        return Payload.complete(payload.as(Request.class).eventData(), Data.class);
    }

    @Override
    public Answer handle(Origin origin, List<Data> events) {
        // The events of one message share a stamp, so only the last of each connector may be passed on.
        Map<List<Integer>, Connector> latest = new LinkedHashMap<>();
        events.stream()
                .flatMap(event -> status(origin, event).stream())
                .forEach(status -> latest.put(List.of(status.evseId(), status.connectorId()), status));
        latest.values().forEach(status -> statuses.record(origin, status));
        deviceModel.learn(
                origin.ref(),
                origin.stamp(),
                events.stream()
                        .map(event -> new DeviceModel.Update(
                                new VariableName(event.component(), event.variable()),
                                known -> known.with(null, event.actualValue())))
                        .toList());
        return Answer.EMPTY;
    }

    private static Optional<Connector> status(Origin origin, Data event) {
        VariableName.Evse evse = event.component().evse();
        if (!event.variable().name().equalsIgnoreCase("AvailabilityState")) {
            return Optional.empty();
        }
        if (event.component().name().equalsIgnoreCase("ChargingStation")) {
            return Optional.of(Connector.reported(origin, 0, 0, event.actualValue(), event.timestamp()));
        }
        return evse == null || evse.id() <= 0 || !event.component().name().equalsIgnoreCase("Connector")
                ? Optional.empty()
                : Optional.of(Connector.reported(
                        origin,
                        evse.id(),
                        Math.max(1, requireNonNullElse(evse.connectorId(), 1)),
                        event.actualValue(),
                        event.timestamp()));
    }
}
