package dev.ampwire.bridge.handshake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ampwire.bridge.listen.Peer;
import dev.ampwire.model.Json;
import dev.ampwire.model.LoginTicket;
import dev.ampwire.model.Percent;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.topics.Incident.Cause;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether a client is the station that it names. It blocks, on one read, or three for a certificate. */
public final class StationAuthenticator {
    private static final Logger LOG = LoggerFactory.getLogger(StationAuthenticator.class);

    private final Table table;
    private final Vault vault;
    private final Clock clock;
    private final FailedLoginLimiter failedLogins = new FailedLoginLimiter();

    public StationAuthenticator(Table table, Vault vault, Clock clock) {
        this.table = table;
        this.vault = vault;
        this.clock = clock;
    }

    LoginResult check(UpgradeRequest request, Peer peer) {
        StationRef station = request.station();
        if (failedLogins.isBlocked(station, peer.address())) {
            return new LoginResult.Refused(Cause.TOO_MANY_LOGINS);
        }
        try {
            LoginResult result = table.get(new Key(StationAccess.partition(station), StationAccess.SORT_KEY))
                    .map(item ->
                            new LoginAttempt(station, Json.read(item.body(), StationAccess.Entry.class), request, peer))
                    .map(this::checkCredentials)
                    .orElse(new LoginResult.Refused(Cause.UNKNOWN_STATION));
            // Many stations try without credentials first, and send them when they are challenged.
            if (result instanceof LoginResult.Refused refused
                    && refused.cause().status() == 401
                    && refused.cause() != Cause.NO_CREDENTIALS) {
                failedLogins.count(station, peer.address());
            }
            return result;
        } catch (RuntimeException e) {
            LOG.warn("The login of {} could not be checked: {}", Percent.encode(station.id()), e.toString());
            return new LoginResult.Undecided();
        }
    }

    private LoginResult checkCredentials(LoginAttempt attempt) {
        StationAccess access = attempt.entry().access();
        Optional<String> ticket = attempt.request().ticket();
        if (ticket.isPresent() && !attempt.request().hasCredentials() && access.securityProfile() > 0) {
            StationAccess.Settings settings = attempt.entry().settings();
            boolean valid = new LoginTicket(attempt.station(), access.epoch(), vault::hash)
                    .admits(ticket.get(), clock.instant());
            return valid && settings != null && settings.test()
                    ? attempt.admit(0, null, null, Set.of())
                    : new LoginResult.Refused(Cause.BAD_TICKET);
        }
        if (access.nextProfile() != null
                && on(access.nextProfile(), attempt) instanceof LoginResult.Admitted upgraded) {
            return upgraded;
        }
        return on(access.securityProfile(), attempt);
    }

    private LoginResult on(int profile, LoginAttempt attempt) {
        if (profile >= 2 && !attempt.peer().encrypted()) {
            return new LoginResult.Refused(Cause.TLS_REQUIRED);
        }
        return switch (profile) {
            case 0 -> attempt.admit(0, null, null, Set.of());
            case 3 -> new CertificateCheck(table, clock).check(attempt);
            default -> byPassword(profile, attempt);
        };
    }

    private LoginResult byPassword(int profile, LoginAttempt attempt) {
        byte[] password = attempt.request().password(attempt.station().id()).orElse(null);
        if (password == null) {
            return new LoginResult.Refused(
                    attempt.request().hasCredentials() ? Cause.WRONG_USER : Cause.NO_CREDENTIALS);
        }
        String text = new String(password, ISO_8859_1);
        boolean mayBeHex = text.length() % 2 == 0 && text.chars().allMatch(HexFormat::isHexDigit);
        return match(profile, attempt, password, Set.of())
                .or(() -> mayBeHex
                        ? match(profile, attempt, HexFormat.of().parseHex(text), Set.of(Deviation.Kind.HEX_PASSWORD))
                        : Optional.empty())
                .orElse(new LoginResult.Refused(
                        attempt.entry().access().passwordHash() == null
                                ? Cause.NO_PASSWORD_SET
                                : Cause.WRONG_PASSWORD));
    }

    private Optional<LoginResult> match(
            int profile, LoginAttempt attempt, byte[] password, Set<Deviation.Kind> deviations) {
        StationAccess access = attempt.entry().access();
        String purpose = StationAccess.passwordPurpose(attempt.station());
        if (access.passwordHash() != null && vault.matches(purpose, password, access.passwordHash())) {
            return Optional.of(attempt.admit(profile, null, null, deviations));
        }
        return access.offers().stream()
                .filter(offer -> vault.matches(purpose, password, offer.passwordHash()))
                .findFirst()
                .map(offer -> attempt.admit(profile, offer.id(), null, deviations));
    }
}
