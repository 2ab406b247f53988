package dev.ampwire.functions.pipeline;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.stations.Registration;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Holds a strict 2.x station that is pending to the calls that commands have asked of it (OCPP 2.0.1 B02.FR.09). */
public record RequestedCalls(Records records) {
    private static final Kind<RequestedCall> KIND = new Kind<>(
                    "requested-call", RequestedCall.class, RequestedCalls::key)
            .expires(request -> Optional.of(request.expiresAt()));

    /** Notes what a command asks for, before it is sent. */
    public void add(Station station, String commandId, String command, Payload payload) {
        askedBy(station, commandId, command, payload).forEach(request -> records.create(KIND, request));
    }

    /** The station has refused the command. */
    public void withdraw(Station station, String commandId, String command, Payload payload) {
        askedBy(station, commandId, command, payload).forEach(request -> records.delete(KIND, key(request)));
    }

    /** @param payload null if it is beyond repair */
    public Optional<Refusal> refusal(Origin origin, String action, @Nullable Payload payload) {
        if (origin.protocol().is16()
                || !origin.station().settings().isStrict()
                || Registration.of(origin.station()) != Registration.PENDING
                || action.equals("BootNotification")) {
            return Optional.empty();
        }
        boolean requested = payload != null && serve(origin.ref(), action, payload.json(), origin.stamp());
        return requested
                ? Optional.empty()
                : Optional.of(new Refusal(
                        ErrorCode.SECURITY, "The station's boot is pending, and no command asked for this message"));
    }

    private boolean serve(StationRef station, String action, JsonNode payload, Stamp stamp) {
        return records.query(KIND, partition(station), Range.prefix(prefix(action))).stream()
                .filter(request -> request.serving(payload, stamp).isPresent())
                .anyMatch(request -> records.update(
                                KIND,
                                key(request),
                                stored -> stored.serving(payload, stamp).orElse(stored))
                        .flatMap(stored -> stored.serving(payload, stamp))
                        .isPresent());
    }

    /** The setting counts and not the last boot, since a command that waited is sent before the station has booted. */
    private List<RequestedCall> askedBy(Station station, String commandId, String command, Payload payload) {
        return payload.protocol().is16() || station.settings().registration() == Registration.ACCEPTED
                ? List.of()
                : RequestedCall.by(
                        station.ref(),
                        commandId,
                        command,
                        payload.json(),
                        records.clock().instant());
    }

    private static Key key(RequestedCall request) {
        return new Key(partition(request.station()), prefix(request.action()) + Keys.digest(request.commandId()));
    }

    private static String prefix(String action) {
        return Keys.digest(action) + "/";
    }

    private static String partition(StationRef station) {
        return Keys.of("requested-calls", station);
    }
}
