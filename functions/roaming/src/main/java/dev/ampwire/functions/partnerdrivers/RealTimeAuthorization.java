package dev.ampwire.functions.partnerdrivers;

import dev.ampwire.functions.locations.Evse;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.partners.OcpiModule;
import dev.ampwire.functions.partners.Operators;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.PartnerClient;
import dev.ampwire.functions.partners.PartnerClients;
import dev.ampwire.functions.partners.PartnerException;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Json;
import dev.ampwire.model.Text;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** Asks a partner, while its driver waits, whether a token may charge. */
public record RealTimeAuthorization(Operators operators, PartnerClients clients, Locations locations) {
    private static final Logger LOG = LoggerFactory.getLogger(RealTimeAuthorization.class);

    /** @param token as the partner has just described it, or as it was pushed */
    record Ruling(
            Authorization.Status status,
            @Nullable PartnerDriver guest,
            @Nullable PartnerToken token) {}

    /**
     * Empty if the partner gave no answer that can be used.
     *
     * @param known the token as the partner has pushed it
     */
    Optional<Ruling> ask(Partner partner, Station station, String uid, @Nullable PartnerToken known, Instant deadline) {
        Optional<String> endpoint = partner.endpoint(OcpiModule.TOKENS);
        if (endpoint.isEmpty()) {
            return Optional.empty();
        }
        String type = known == null
                ? "RFID"
                : known.in(partner.version()).path("type").asString();
        PartnerClient.Request request = new PartnerClient.Request(
                        "POST",
                        PartnerClient.url(endpoint.get(), uid, "authorize") + "?type=" + type,
                        references(station))
                .routed(
                        operators.of(partner.tenant()).party(),
                        known != null ? known.party() : partner.isHub() ? null : partner.party());
        try {
            return Optional.of(ruling(
                    partner,
                    uid,
                    known,
                    clients.of(partner).send(request, deadline).data()));
        } catch (PartnerException e) {
            if (e.httpStatus() == 404 || e.ocpiStatus() == 2004) {
                return Optional.of(new Ruling(Authorization.Status.INVALID, null, null));
            }
            LOG.warn(
                    "The partner {} did not rule on a token: HTTP status {}, OCPI status {}",
                    partner.id(),
                    e.httpStatus(),
                    e.ocpiStatus());
            return Optional.empty();
        }
    }

    private @Nullable JsonNode references(Station station) {
        return locations
                .of(station)
                .map(location -> Json.object()
                        .put("location_id", location.id())
                        .set(
                                "evse_uids",
                                Json.tree(location.evsesOf(station.ref().id())
                                        .map(Evse::uid)
                                        .toList())))
                .orElse(null);
    }

    private static Ruling ruling(Partner partner, String uid, @Nullable PartnerToken known, JsonNode info) {
        Authorization.Status status = switch (info.path("allowed").asString("")) {
            case "ALLOWED" -> Authorization.Status.ACCEPTED;
            case "BLOCKED" -> Authorization.Status.BLOCKED;
            case "EXPIRED" -> Authorization.Status.EXPIRED;
            case "NO_CREDIT" -> Authorization.Status.NO_CREDIT;
            case "NOT_ALLOWED" -> Authorization.Status.NOT_HERE;
            default -> Authorization.Status.INVALID;
        };
        if (status != Authorization.Status.ACCEPTED) {
            return new Ruling(status, null, null);
        }
        String reference = Text.clipOrNull(info.path("authorization_reference").stringValue(null), 36);
        PartnerToken token = described(partner, uid, info.path("token")).orElse(known);
        // 2.1.1 does not say whose an unknown token is, so its uid stands for the contract.
        return new Ruling(
                status,
                token != null
                        ? token.guest(partner, PartnerDriver.Method.AUTH_REQUEST, reference)
                        : new PartnerDriver(
                                partner.id(),
                                partner.party().countryCode(),
                                partner.party().partyId(),
                                uid,
                                "RFID",
                                uid,
                                PartnerDriver.Method.AUTH_REQUEST,
                                reference),
                token);
    }

    private static Optional<PartnerToken> described(Partner partner, String uid, JsonNode json) {
        try {
            return Optional.of(json)
                    .filter(JsonNode::isObject)
                    .map(token -> PartnerToken.read(token, partner.version(), partner.party()))
                    .filter(token -> token.uid().equalsIgnoreCase(uid) && partner.speaksFor(token.party()));
        } catch (Problem invalid) {
            return Optional.empty();
        }
    }
}
