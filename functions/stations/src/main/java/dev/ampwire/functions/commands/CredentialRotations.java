package dev.ampwire.functions.commands;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.commands.Command.Attempt;
import dev.ampwire.functions.commands.CredentialChange.Verdict;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.CallError;
import dev.ampwire.model.StationAccess;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** Takes each command that changes a station's password or security profile through its {@link CredentialRotation}. */
public record CredentialRotations(Stations stations, CommandStore commandStore, Vault vault, Clock clock) {
    /** An offer is stored just before its command. One that is younger than this may still get it. */
    private static final Duration SUBMISSION = Duration.ofMinutes(1);

    /** After any other error the station may have carried the call out. */
    private static final Set<String> REFUSING_ERRORS = Set.of(
            CallError.NOT_SENT,
            "NotImplemented",
            "NotSupported",
            "SecurityError",
            "ProtocolError",
            "FormationViolation",
            "FormatViolation",
            "PropertyConstraintViolation",
            "OccurenceConstraintViolation",
            "OccurrenceConstraintViolation",
            "TypeConstraintViolation");

    /** Throws a {@link Problem} if the command may not be sent. Its passwords keep others away while it waits. */
    void submitting(Station station, Command command, CommandPlanner.Plan plan) {
        List<CredentialChange> changes = changes(plan.action(), plan.calls());
        CredentialChange.check(changes, station.access());
        offer(
                station,
                command,
                changes.stream().filter(CredentialChange::isPassword).toList());
    }

    /** Throws a {@link Problem} if the command may no longer be sent. */
    void sending(Station station, Command command, CommandPlanner.Plan plan) {
        offer(station, command, changes(plan.action(), plan.calls()));
    }

    /** The station has answered the command's open call. */
    void answered(Command command, JsonNode answer) {
        settle(command, change -> change.verdict(answer));
    }

    /** The command's open call has ended in an error. */
    void failed(Command command, CallError error) {
        if (REFUSING_ERRORS.contains(error.errorCode())) {
            settle(command, change -> Verdict.REFUSED);
        }
    }

    public void ended(Transition<Command> change) {
        if (CommandEvents.hasEnded(change)) {
            withdrawUnsent(change.latest());
        }
    }

    void withdrawUnsent(Command command) {
        Attempt attempt = command.attempt();
        if (attempt == null) {
            update(command, (rotation, access) -> rotation.ended(access, List.of()));
        } else if (!changes(attempt.action(), attempt.calls()).isEmpty()) {
            List<CredentialChange> sent = changes(
                    attempt.action(),
                    attempt.calls().subList(0, attempt.results().size() + 1));
            update(command, (rotation, access) -> rotation.ended(access, sent));
        }
    }

    /** The passwords that a command has sent, as they were written. */
    List<String> passwords(Command command) {
        Attempt attempt = command.attempt();
        return attempt == null
                ? List.of()
                : changes(attempt.action(), attempt.calls()).stream()
                        .filter(CredentialChange::isPassword)
                        .map(CredentialChange::value)
                        .toList();
    }

    private void offer(Station seen, Command command, List<CredentialChange> changes) {
        if (changes.isEmpty()) {
            return;
        }
        Instant now = clock.instant();
        boolean password = changes.stream().anyMatch(CredentialChange::isPassword);
        List<StationAccess.Offer> over = seen.access().offers().stream()
                .filter(offer -> password && isOver(seen, offer, now))
                .toList();
        update(command, (rotation, access) -> {
            CredentialChange.check(changes, access);
            // Two commands could reach the station in either order, and then it is unknown which password it kept.
            if (password
                    && access.offers().stream()
                            .anyMatch(offer -> !over.contains(offer)
                                    && !CredentialRotation.commandOf(offer).equals(command.id()))) {
                throw Problem.conflict("Another password is on its way to the station");
            }
            return rotation.offering(access, changes, now);
        });
    }

    private boolean isOver(Station station, StationAccess.Offer offer, Instant now) {
        return commandStore
                .find(station.ref(), CredentialRotation.commandOf(offer))
                .map(Command::ended)
                .orElse(offer.at().plus(SUBMISSION).isBefore(now));
    }

    private void settle(Command command, Function<CredentialChange, Verdict> verdicts) {
        Attempt attempt = requireNonNull(command.attempt());
        List<CredentialChange> changes = changes(
                attempt.action(), List.of(attempt.calls().get(attempt.results().size())));
        if (!changes.isEmpty()) {
            update(command, (rotation, access) -> rotation.answered(access, changes, verdicts));
        }
    }

    private void update(Command command, BiFunction<CredentialRotation, StationAccess, StationAccess> step) {
        String purpose = StationAccess.passwordPurpose(command.station());
        CredentialRotation rotation = new CredentialRotation(command.id(), password -> vault.hash(purpose, password));
        stations.changeAccess(command.station(), access -> step.apply(rotation, access));
    }

    private List<CredentialChange> changes(String action, List<StoredPayload> calls) {
        return CredentialChange.ACTIONS.contains(action)
                ? calls.stream()
                        .flatMap(call -> CredentialChange.in(action, call.open(vault)).stream())
                        .toList()
                : List.of();
    }
}
