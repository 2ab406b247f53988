package dev.ampwire.functions.partnerdrivers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.commands.Command;
import dev.ampwire.functions.commands.CommandRequest;
import dev.ampwire.functions.commands.CommandView;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.partners.Party;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.reservations.Reservation;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.CallError;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Partners' commands, from their acceptance to the result that the partner is owed. */
public record PartnerCommands(Commands commands, ChargingGrants grants, Records records, Clock clock) {
    public static final Duration LONGEST_RESERVATION = Duration.ofDays(7);

    public static final Duration TIMEOUT = Duration.ofSeconds(60);
    public static final Kind<PartnerCommand> KIND = new Kind<>(
                    "ocpi-errand",
                    PartnerCommand.class,
                    request -> key(request.station().tenant(), request.commandId()))
            .due(request ->
                    request.result() == null ? Optional.of(request.acceptedAt().plus(TIMEOUT)) : Optional.empty())
            .expires(request ->
                    Optional.of(request.acceptedAt().plus(LONGEST_RESERVATION).plus(Duration.ofDays(1))));

    private static final String PREFIX = "ocpi-";
    private static final String WITHDRAWAL = "-cancelled";
    private static final int MAX_EARLIER = 20;

    /**
     * @param asker the party that the result is routed to
     * @param grant what the command lets a token do, or takes back from it
     */
    @Copyable
    public record PartnerCommand(
            StationRef station,
            String commandId,
            String partnerId,
            Party asker,
            OcpiVersion version,
            String responseUrl,
            Instant acceptedAt,
            @Nullable GrantRef grant,
            @Nullable String result)
            implements PartnerCommandsPartnerCommandBuilder.With {
        PartnerCommand ending(String word) {
            return result != null ? this : withResult(word);
        }

        /** The second result of a reservation, which goes where the first did. */
        PartnerCommand withdrawal(Instant now) {
            return withCommandId(commandId + WITHDRAWAL)
                    .withAcceptedAt(now)
                    .withGrant(null)
                    .withResult("CANCELED_RESERVATION");
        }

        /** The result that the partner must have before this one. */
        public Optional<String> follows() {
            return Optional.of(commandId).filter(id -> id.endsWith(WITHDRAWAL)).map(id -> id.replace(WITHDRAWAL, ""));
        }

        public JsonNode outcome() {
            String word = requireNonNull(result);
            return Json.object()
                    .put(
                            "result",
                            version == OcpiVersion.V221
                                            || Set.of("ACCEPTED", "TIMEOUT", "NOT_SUPPORTED")
                                                    .contains(word)
                                    ? word
                                    : "REJECTED");
        }
    }

    /**
     * Names a grant by its token and the command that gave it.
     *
     * @param earlier the grants of the same reservation before it was changed, newest first
     */
    public record GrantRef(String idToken, String commandId, List<GrantRef> earlier) {
        public GrantRef after(GrantRef last) {
            return new GrantRef(
                    idToken,
                    commandId,
                    Stream.concat(
                                    Stream.of(new GrantRef(last.idToken, last.commandId, List.of())),
                                    last.earlier.stream())
                            .limit(MAX_EARLIER)
                            .toList());
        }
    }

    public static String newCommandId() {
        return PREFIX + Keys.digest(Keys.randomId()).substring(0, 24);
    }

    /** Throws a {@link Problem}, and leaves nothing behind, if the command cannot be sent. */
    public void submit(PartnerCommand request, String command, Object payload) {
        records.create(KIND, request);
        try {
            commands.submit(request.station(), CommandRequest.of(command, payload, request.commandId(), null));
        } catch (Problem refused) {
            records.delete(KIND, KIND.key(request));
            settleGrant(request, false);
            throw refused;
        }
    }

    public Optional<PartnerCommand> find(String tenant, String commandId) {
        return records.find(KIND, key(tenant, commandId));
    }

    public void follow(Transition<Command> change) {
        Command command = change.latest();
        if (command.id().startsWith(PREFIX) && change.became(Command::ended)) {
            String result = result(command);
            find(command.station(), command.id()).ifPresent(request -> {
                // A command that was not answered may have been carried out, and its charge must still be the
                // partner's.
                if (!result.equals("TIMEOUT")) {
                    settleGrant(request, result.equals("ACCEPTED"));
                }
                records.update(KIND, KIND.key(request), stored -> stored.ending(result));
            });
        }
    }

    /** A partner's reservation that the operator or the station cancels admits its token no more, and 2.2.1 can say so. */
    public void withdraw(Transition<Reservations.Entry> change) {
        Reservations.Entry entry = change.latest();
        String commandId = entry.reservation().commandId();
        if (commandId.startsWith(PREFIX)
                && !requireNonNullElse(entry.cancelledBy(), "").startsWith(PREFIX)
                && change.became(known -> known.reservation().state() == Reservation.State.CANCELLED)) {
            find(entry.station(), commandId).ifPresent(request -> {
                settleGrant(request, false);
                if (request.version() == OcpiVersion.V221) {
                    records.create(KIND, request.withdrawal(clock.instant()));
                }
            });
        }
    }

    public void wake(Stored<PartnerCommand> due) {
        records.replace(KIND, due, due.value().ending("TIMEOUT"));
    }

    private Optional<PartnerCommand> find(StationRef station, String commandId) {
        return find(station.tenant(), commandId)
                .filter(request -> request.station().equals(station));
    }

    /** A grant ends when the command that gave it fails, or when one that changes or cancels it succeeds. */
    private void settleGrant(PartnerCommand request, boolean accepted) {
        GrantRef grant = request.grant();
        if (grant == null) {
            return;
        }
        Consumer<GrantRef> revoke = ended -> grants.revoke(request.station(), ended.idToken(), ended.commandId());
        if (accepted) {
            grant.earlier().forEach(revoke);
        }
        if (accepted != grant.commandId().equals(request.commandId())) {
            revoke.accept(grant);
        }
    }

    private static String result(Command command) {
        CallError error = CommandView.of(command).error();
        if (command.state() == Command.State.UNKNOWN) {
            return "TIMEOUT";
        }
        if (error != null) {
            return error.errorCode().matches("NotSupported|NotImplemented") ? "NOT_SUPPORTED" : "FAILED";
        }
        return switch (command.result()
                .map(result -> result.path("status").asString(""))
                .orElse("")) {
            case "Accepted", "Unlocked" -> "ACCEPTED";
            case "Occupied" -> "EVSE_OCCUPIED";
            case "Faulted", "Unavailable" -> "EVSE_INOPERATIVE";
            case "NotSupported" -> "NOT_SUPPORTED";
            case "UnlockFailed" -> "FAILED";
            default -> command.name().equals("CancelReserve") ? "UNKNOWN_RESERVATION" : "REJECTED";
        };
    }

    private static Key key(String tenant, String commandId) {
        return new Key(Keys.path("ocpi-errand", tenant, commandId), "errand");
    }
}
