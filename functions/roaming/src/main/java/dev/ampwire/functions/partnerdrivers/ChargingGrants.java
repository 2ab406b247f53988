package dev.ampwire.functions.partnerdrivers;

import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.functions.tokens.Token;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A partner's word that its driver may charge once at one station, given in a command or in answer to a question. */
public record ChargingGrants(Tokens tokens, Records records, Retention retention, Clock clock) {
    /** The longest token of OCPP 1.6. */
    static final int ID_TAG_LENGTH = 20;

    private static final Duration CLOCK_SLACK = Duration.ofMinutes(5);
    private static final int MAX_HELD = 10;

    /** Grants outlive their time, because a station that was offline reports a start long after it. */
    private static final Kind<Held> KIND = new Kind<>("grants", Held.class, held -> key(held.station(), held.idToken()))
            .expires(held -> Optional.of(held.keptUntil()));

    /**
     * One token's grants at one station, newest first. A driver who taps twice has two, and the failure of the second must
     * not undo the first.
     */
    record Held(StationRef station, String idToken, List<Grant> grants, Instant keptUntil) {
        Held with(Stream<Grant> changed) {
            return new Held(station, idToken, changed.limit(MAX_HELD).toList(), keptUntil);
        }

        Held usedBy(String sessionId, Predicate<Grant> open) {
            if (grants.stream().anyMatch(grant -> sessionId.equals(grant.sessionId()))) {
                return this;
            }
            return grants.stream()
                    .filter(open)
                    .findFirst()
                    .map(grant -> with(Stream.concat(
                            Stream.of(grant.withSessionId(sessionId)),
                            grants.stream().filter(open.negate()))))
                    .orElse(this);
        }
    }

    /** @param sessionId of the session that has used it */
    @Copyable
    public record Grant(
            String idToken,
            PartnerDriver guest,
            @Nullable String parent,
            @Nullable String commandId,
            Instant at,
            Instant until,
            @Nullable String sessionId)
            implements ChargingGrantsGrantBuilder.With {
        boolean isOpenAt(Instant time) {
            return sessionId == null && time.isBefore(until) && time.isAfter(at.minus(CLOCK_SLACK));
        }

        /** The station is told not to remember it for longer. */
        Authorization verdict() {
            return new Authorization(Authorization.Status.ACCEPTED, idToken, until, parent, null, guest);
        }
    }

    /**
     * The name under which a command gives a token to a station: its uid, or a stand-in if that is too long for the
     * station or would be taken for one of the operator's own tokens.
     */
    public String nameAt(Station station, Partner partner, PartnerToken token) {
        boolean fits = token.uid().length() <= ID_TAG_LENGTH
                || (station.link() != null && !station.link().protocol().is16());
        return fits && tokens.find(partner.tenant(), token.uid()).isEmpty()
                ? token.uid()
                : Keys.digest(partner.id(), Token.normal(token.uid())).substring(0, ID_TAG_LENGTH);
    }

    public Grant give(
            StationRef station,
            String idToken,
            PartnerDriver guest,
            @Nullable PartnerToken token,
            @Nullable String commandId,
            Instant until) {
        Grant grant = new Grant(
                idToken,
                guest,
                token == null || token.groupId() == null ? null : token.parent(),
                commandId,
                clock.instant(),
                until,
                null);
        Held fresh = new Held(station, idToken, List.of(), until.plus(retention.period()));
        records.upsert(
                KIND,
                key(station, idToken),
                stored -> fresh.with(
                        Stream.concat(Stream.of(grant), stored.stream().flatMap(held -> held.grants().stream()))));
        return grant;
    }

    /** Newest first. */
    public Stream<Grant> of(StationRef station, String idToken) {
        return records.find(KIND, key(station, idToken)).stream().flatMap(held -> held.grants().stream());
    }

    /** Takes back what this command, or with null a question, has granted and is still open. */
    public void revoke(StationRef station, String idToken, @Nullable String commandId) {
        records.update(
                KIND,
                key(station, idToken),
                held -> held.with(held.grants().stream()
                        .filter(grant ->
                                !grant.isOpenAt(clock.instant()) || !Objects.equals(grant.commandId(), commandId))));
    }

    /** The grant that this session has used, or uses now. */
    Optional<Grant> use(StationRef station, String idToken, String sessionId, Instant startedAt) {
        return records
                .update(
                        KIND,
                        key(station, idToken),
                        held -> held.usedBy(sessionId, grant -> grant.isOpenAt(startedAt))
                                .usedBy(sessionId, grant -> grant.isOpenAt(clock.instant())))
                .stream()
                .flatMap(held -> held.grants().stream())
                .filter(grant -> sessionId.equals(grant.sessionId()))
                .findFirst();
    }

    private static Key key(StationRef station, String idToken) {
        return new Key(Keys.of("grants", station), Tokens.position(idToken));
    }
}
