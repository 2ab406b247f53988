package dev.ampwire.functions.ocpi;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.locations.Evse;
import dev.ampwire.functions.ocpijson.OcpiInput;
import dev.ampwire.functions.ocpijson.OcpiShape;
import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.partnerdrivers.ChargingGrants;
import dev.ampwire.functions.partnerdrivers.PartnerCommands;
import dev.ampwire.functions.partnerdrivers.PartnerReservations;
import dev.ampwire.functions.partnerdrivers.PartnerSessions;
import dev.ampwire.functions.partnerdrivers.PartnerToken;
import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.partners.Party;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.functions.tokens.Token;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The commands module. It answers whether a command goes to a station, and {@link PartnerCommands} tells the result later. */
public record CommandsModule(
        ChargingGrants grants,
        CommandTargets targets,
        Sessions sessions,
        PartnerReservations bookings,
        PartnerCommands partnerCommands,
        Outbound outbound,
        Clock clock)
        implements ModuleHandler {
    /** OCPI: a token that came in a command needs no authorization at that station for this long. */
    private static final Duration TIME_TO_START = Duration.ofMinutes(15);

    @OcpiShape
    record Request(
            String responseUrl,
            @Nullable JsonNode token,
            @Nullable String locationId,
            @Nullable String evseUid,
            @Nullable String connectorId,
            @Nullable String sessionId,
            @Nullable String reservationId,
            @Nullable Instant expiryDate,
            @Nullable String authorizationReference) {}

    @OcpiShape
    record Response(
            String result, @Nullable Long timeout, @Nullable List<Map<String, String>> message) {}

    @Override
    public OcpiCall.Result answer(OcpiCall call) {
        return OcpiCall.Result.of(carryOut(call));
    }

    private Response carryOut(OcpiCall call) {
        call.expect(1, 1, "POST");
        Function<Request, Response> command = switch (call.path().get(0).toUpperCase(Locale.ROOT)) {
            case "START_SESSION" -> request -> start(call, request);
            case "STOP_SESSION" -> request -> stop(call, request);
            case "UNLOCK_CONNECTOR" -> request -> unlock(call, request);
            case "RESERVE_NOW" -> request -> reserve(call, request);
            case "CANCEL_RESERVATION" -> request -> cancel(call, request);
            default -> request -> response(call, "NOT_SUPPORTED", "There is no such command");
        };
        Request request = ApiCall.bind(OcpiInput.checked("OcpiCommand", call.body()), Request.class);
        outbound.check("response_url", request.responseUrl());
        try {
            return command.apply(request);
        } catch (Problem problem) {
            if (problem.status() != 409) {
                throw problem;
            }
            return response(call, "REJECTED", problem.detail());
        }
    }

    private Response start(OcpiCall call, Request request) {
        PartnerToken token = token(call, request);
        Evse evse = targets.evse(call.partner(), request);
        Station station = targets.station(call.partner(), evse);
        PartnerCommands.GrantRef grant =
                grant(call, request, station, token, clock.instant().plus(TIME_TO_START));
        return submit(call, request, station, grant.commandId(), grant, "RemoteStart", order(grant, token, evse));
    }

    private Response stop(OcpiCall call, Request request) {
        return sessions.find(
                        call.tenant(),
                        required("session_id", request.sessionId()).toLowerCase(Locale.ROOT))
                .filter(session -> isOwn(call, session))
                .map(session -> session.state() == Session.State.ACTIVE
                        ? submit(
                                call,
                                request,
                                targets.online(session.station()),
                                PartnerCommands.newCommandId(),
                                null,
                                "RemoteStop",
                                Map.of("sessionId", session.id()))
                        : response(call, "REJECTED", "The session has ended"))
                .orElseGet(() -> response(call, "UNKNOWN_SESSION", "There is no such session"));
    }

    /** Unlocking ends a charge and frees its cable, so it is only for the partner whose driver was there last. */
    private Response unlock(OcpiCall call, Request request) {
        required("evse_uid", request.evseUid());
        required("connector_id", request.connectorId());
        Evse evse = targets.evse(call.partner(), request);
        Station station = targets.station(call.partner(), evse);
        int evseId = requireNonNull(evse.stationEvse());
        if (sessions.latestOn(station, evseId)
                .filter(session -> !isOwn(call, session))
                .isPresent()) {
            throw Problem.conflict("The latest session on this EVSE is not of this partner's driver");
        }
        return submit(
                call,
                request,
                station,
                PartnerCommands.newCommandId(),
                null,
                "Unlock",
                Map.of(
                        "evseId",
                        evseId,
                        "connectorId",
                        evse.connectorNumber(requireNonNull(request.connectorId()))
                                .orElseThrow()));
    }

    private Response reserve(OcpiCall call, Request request) {
        PartnerToken token = token(call, request);
        Instant until = required("expiry_date", request.expiryDate());
        if (!until.isAfter(clock.instant())
                || until.isAfter(clock.instant().plus(PartnerCommands.LONGEST_RESERVATION))) {
            throw Problem.invalid(
                    "expiry_date", "must be within the next " + PartnerCommands.LONGEST_RESERVATION.toDays() + " days");
        }
        String name = bookingName(call, request);
        Optional<PartnerReservations.Booking> earlier = bookings.find(call.tenant(), name);
        Evse evse = earlier.filter(booking -> request.evseUid() == null)
                .flatMap(booking -> targets.location(call.partner(), request)
                        .evsesOf(booking.station().id())
                        .filter(held -> Objects.equals(held.stationEvse(), booking.evseId()))
                        .findFirst())
                .orElseGet(() -> targets.evse(call.partner(), request));
        Station station = targets.station(call.partner(), evse);
        if (earlier.filter(booking -> !booking.station().equals(station.ref())).isPresent()) {
            throw Problem.conflict("The reservation is at another station. Cancel it first.");
        }
        PartnerCommands.GrantRef fresh = grant(call, request, station, token, until);
        PartnerCommands.GrantRef grant = earlier.map(PartnerReservations.Booking::grant)
                .map(fresh::after)
                .orElse(fresh);
        bookings.put(new PartnerReservations.Booking(
                name,
                station.ref(),
                requireNonNull(evse.stationEvse()),
                grant,
                until.plus(PartnerCommands.LONGEST_RESERVATION)));
        return submit(
                call,
                request,
                station,
                grant.commandId(),
                grant,
                "Reserve",
                order(grant, token, evse)
                        .put("expiresAt", until.toString())
                        .put("reservationId", Keys.positiveInt(name)));
    }

    private Response cancel(OcpiCall call, Request request) {
        return bookings.find(call.tenant(), bookingName(call, request))
                .map(booking -> submit(
                        call,
                        request,
                        targets.online(booking.station()),
                        PartnerCommands.newCommandId(),
                        booking.grant(),
                        "CancelReserve",
                        Map.of("reservationId", Keys.positiveInt(booking.name()))))
                .orElseGet(() -> response(call, "REJECTED", "There is no such reservation, or it has ended"));
    }

    private Response submit(
            OcpiCall call,
            Request request,
            Station station,
            String commandId,
            PartnerCommands.@Nullable GrantRef grant,
            String command,
            Object payload) {
        partnerCommands.submit(
                new PartnerCommands.PartnerCommand(
                        station.ref(),
                        commandId,
                        call.partner().id(),
                        asker(call),
                        call.version(),
                        request.responseUrl(),
                        clock.instant(),
                        grant,
                        null),
                command,
                payload);
        return response(call, "ACCEPTED", null);
    }

    private PartnerCommands.GrantRef grant(
            OcpiCall call, Request request, Station station, PartnerToken token, Instant until) {
        PartnerCommands.GrantRef grant = new PartnerCommands.GrantRef(
                grants.nameAt(station, call.partner(), token), PartnerCommands.newCommandId(), List.of());
        grants.give(
                station.ref(),
                grant.idToken(),
                token.guest(call.partner(), PartnerDriver.Method.COMMAND, request.authorizationReference()),
                token,
                grant.commandId(),
                until);
        return grant;
    }

    private static ObjectNode order(PartnerCommands.GrantRef grant, PartnerToken token, Evse evse) {
        // OCPP 2.x stations check that a card's id is 4 or 7 bytes in hexadecimal.
        boolean card = token.type().equals("RFID") && grant.idToken().matches("\\p{XDigit}{8}|\\p{XDigit}{14}");
        return Json.object()
                .put("idToken", grant.idToken())
                .put("tokenType", card ? Token.DEFAULT_TYPE : "Central")
                .put("evseId", evse.stationEvse());
    }

    private static PartnerToken token(OcpiCall call, Request request) {
        PartnerToken token;
        JsonNode given = required("token", request.token());
        try {
            token = PartnerToken.read(given, call.version(), call.partner().party());
        } catch (Problem invalid) {
            throw invalid.within("token");
        }
        if (!call.partner().speaksFor(token.party())) {
            throw Problem.invalid("token", "belongs to a party that this partner does not speak for");
        }
        return token;
    }

    private static boolean isOwn(OcpiCall call, Session session) {
        return call.owns(PartnerSessions.guestOf(session).orElse(null));
    }

    private static Party asker(OcpiCall call) {
        return OcpiCall.party(call.request(), "from")
                .filter(call.partner()::speaksFor)
                .orElse(call.partner().party());
    }

    private static String bookingName(OcpiCall call, Request request) {
        Party scope = call.partner().isHub() ? asker(call) : call.partner().party();
        return Keys.digest(
                call.partner().id(),
                scope.countryCode(),
                scope.partyId(),
                OcpiInput.normal(required("reservation_id", request.reservationId())));
    }

    private static Response response(OcpiCall call, String result, @Nullable String text) {
        return call.version() == OcpiVersion.V211
                ? new Response(result, null, null)
                : new Response(
                        result,
                        PartnerCommands.TIMEOUT.toSeconds(),
                        text == null ? null : List.of(Map.of("language", "en", "text", text)));
    }

    static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw Problem.invalid(field, "is required");
        }
        return value;
    }
}
