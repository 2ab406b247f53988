package dev.ampwire.functions.commands;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.pipeline.RequestedCalls;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.CallError;
import dev.ampwire.model.topics.Stamp;
import java.util.Optional;

/** Carries the fate of a command's open call over to all that hangs on it. Each step can run again. */
public record CallOutcomes(
        CommandTable table, CredentialRotations rotations, RequestedCalls requestedCalls, Stations stations) {
    /** Before its first call is sent. */
    void sending(Station station, Command command) {
        SentCall call = SentCall.of(command, 0);
        table.effectOf(call.action()).sending(call);
        requestedCalls.add(station, command.id(), call.action(), call.payload());
    }

    /** @param answer with its secrets masked */
    void answered(Optional<Station> station, Command command, Payload answer, Stamp stamp) {
        SentCall call = openCall(command);
        table.effectOf(call.action()).answered(call, answer, stamp);
        rotations.answered(command, answer.json());
        if (answer.json().has("status") && !answer.status().startsWith("Accepted")) {
            withdraw(station, call);
        }
    }

    /** The call was not carried out. */
    void failed(Command command, CallError error, Stamp stamp) {
        SentCall call = openCall(command);
        table.effectOf(call.action()).failed(call, stamp);
        rotations.failed(command, error);
        withdraw(stations.find(command.station()), call);
    }

    private void withdraw(Optional<Station> station, SentCall call) {
        station.ifPresent(known -> requestedCalls.withdraw(known, call.commandId(), call.action(), call.payload()));
    }

    private static SentCall openCall(Command command) {
        return SentCall.of(command, requireNonNull(command.attempt()).results().size());
    }
}
