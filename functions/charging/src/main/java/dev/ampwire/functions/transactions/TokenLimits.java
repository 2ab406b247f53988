package dev.ampwire.functions.transactions;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Holds a token to its limit on sessions at once. Tokens without a limit cost nothing here. */
public record TokenLimits(Sessions sessions, Records records, Clock clock) {
    /** A claim is written just before its session, so for this long it counts without one. */
    private static final Duration PENDING = Duration.ofMinutes(1);

    private static final Kind<Use> KIND = new Kind<>("token-use", Use.class, use -> key(use.tenant(), use.idToken()));

    record Claim(String sessionId, StationRef station, int evseId, Instant at) {}

    record Use(String tenant, String idToken, List<Claim> claims) {}

    /** Counts a session against its token, or turns the verdict into a refusal. */
    Authorization claim(Authorization verdict, Claim claim) {
        Integer limit = verdict.maxSessions();
        if (limit == null || !verdict.accepted()) {
            return verdict;
        }
        String tenant = claim.station().tenant();
        Predicate<Claim> own = known -> known.sessionId().equals(claim.sessionId());
        Use use = records.upsert(KIND, key(tenant, verdict.idToken()), stored -> {
            List<Claim> live = new ArrayList<>(stored.map(Use::claims).orElse(List.of()));
            live.removeIf(known -> !own.test(known) && (isReplacedBy(known, claim) || !holds(known)));
            if (live.size() < limit && live.stream().noneMatch(own)) {
                live.add(claim);
            }
            return new Use(tenant, verdict.idToken(), live);
        });
        return use.claims().stream().anyMatch(own) ? verdict : verdict.withStatus(Authorization.Status.CONCURRENT);
    }

    private static boolean isReplacedBy(Claim known, Claim next) {
        return known.station().equals(next.station()) && known.evseId() == next.evseId() && next.evseId() > 0;
    }

    private boolean holds(Claim claim) {
        return sessions.find(claim.station().tenant(), claim.sessionId())
                .map(Session::occupiesToken)
                .orElseGet(() -> claim.at().plus(PENDING).isAfter(clock.instant()));
    }

    private static Key key(String tenant, String idToken) {
        return new Key(Keys.path("token-use", tenant) + "/" + Tokens.position(idToken), "use");
    }
}
