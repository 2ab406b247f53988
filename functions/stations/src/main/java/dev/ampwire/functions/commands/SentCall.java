package dev.ampwire.functions.commands;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.model.StationRef;

/**
 * One OCPP call of a command.
 *
 * @param payload valid, and with its secrets masked
 */
public record SentCall(StationRef station, String commandId, String action, Payload payload) {
    static SentCall of(Command command, int call) {
        Command.Attempt attempt = requireNonNull(command.attempt());
        return new SentCall(
                command.station(),
                command.id(),
                attempt.action(),
                new Payload(
                        attempt.protocol(), attempt.calls().get(call).shown().json()));
    }
}
