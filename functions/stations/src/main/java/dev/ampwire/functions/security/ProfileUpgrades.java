package dev.ampwire.functions.security;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.certificates.StationCertificates;
import dev.ampwire.functions.certificates.TrustStore;
import dev.ampwire.functions.commands.Command;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.trust.TrustedRoots;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs profile upgrades. Both profiles are accepted from the start, and the lower one until a login on the higher. */
public record ProfileUpgrades(
        Stations stations,
        Commands commands,
        StationCertificates certificates,
        TrustStore trustStore,
        Records records,
        Vault vault,
        Settings settings,
        Clock clock) {
    public static final Kind<ProfileUpgrade> KIND =
            new Kind<>("profile-upgrade", ProfileUpgrade.class, upgrade -> key(upgrade.station())).watched();

    private static final String ID_PREFIX = "upgrade-";

    record View(
            int securityProfile,
            String state,
            @Nullable String commandId,
            @Nullable String error,
            Instant startedAt) {}

    View start(StationRef ref, ProfileUpgrade.Request asked) {
        Station station = stations.require(ref);
        boolean is16 = station.protocol()
                .orElseThrow(() -> Problem.conflict("The station has never connected. Set its profile with PUT."))
                .is16();
        int profile = asked.securityProfile();
        if (is16 && profile == 3 && station.access().securityProfile() < 3) {
            checkPort(requireNonNull(station.link()));
        }
        checkReady(station, profile);
        ProfileUpgrade upgrade = new ProfileUpgrade(
                ref,
                ID_PREFIX + HexFormat.of().formatHex(vault.randomBytes(4)),
                is16 ? asked : withUrl(ref, asked),
                clock.instant(),
                is16 ? ProfileUpgrade.Step.CONFIGURE : ProfileUpgrade.Step.READ_PRIORITY,
                1,
                List.of(),
                null);
        boolean lastFailed =
                records.find(KIND, key(ref)).map(ProfileUpgrade::error).isPresent();
        stations.changeAccess(ref, access -> {
            if (access.securityProfile() >= profile
                    || (!lastFailed && access.nextProfile() != null && access.nextProfile() > profile)) {
                throw Problem.conflict("The station is on this profile or a higher one, or on its way to a higher one");
            }
            return access.expecting(profile);
        });
        records.upsert(KIND, key(ref), earlier -> upgrade);
        return view(station, upgrade);
    }

    View find(StationRef ref) {
        Station station = stations.require(ref);
        return records.find(KIND, key(ref))
                .map(upgrade -> view(station, upgrade))
                .orElseThrow(() -> Problem.notFound("profile upgrade of station", ref.id()));
    }

    public void sendStep(Transition<ProfileUpgrade> change) {
        ProfileUpgrade upgrade = change.latest();
        if (upgrade.step() != null && change.changed(ProfileUpgrade::commandId)) {
            try {
                commands.submit(upgrade.station(), upgrade.command());
            } catch (Problem problem) {
                atStep(upgrade.station(), upgrade.commandId(), open -> open.failed(problem.detail()));
            }
        }
    }

    public void advance(Transition<Command> change) {
        Command command = change.latest();
        if (command.id().startsWith(ID_PREFIX) && command.ended()) {
            atStep(command.station(), Optional.of(command.id()), open -> open.after(command));
        }
    }

    private void atStep(StationRef station, Optional<String> commandId, UnaryOperator<ProfileUpgrade> change) {
        records.update(
                KIND, key(station), upgrade -> upgrade.commandId().equals(commandId) ? change.apply(upgrade) : upgrade);
    }

    private void checkReady(Station station, int profile) {
        if (profile < 3 && station.access().passwordHash() == null) {
            throw Problem.conflict("The station has no password. Rotate its password first.");
        }
        if (profile == 3
                && !certificates.hasValid(station.ref(), clock.instant())
                && trustStore.roots(station.ref().tenant()).stream().allMatch(TrustedRoots.Root::own)) {
            throw Problem.conflict("The station has no certificate. Ask it to renew its certificate first.");
        }
    }

    /** A station that took the profile there would drop its password, and have nowhere to show its certificate. */
    private static void checkPort(Station.Link link) {
        if (!Objects.equals(link.portTakesCertificates(), true)) {
            throw Problem.conflict("An OCPP 1.6 station keeps its URL, and this one did not last connect to a port that"
                    + " takes client certificates. Point it at one first, with its maker's setting: on AWS that is"
                    + " port 8443 (ClientCertificateUrl), and on serve --tls-port or --mtls-proxy-port.");
        }
    }

    private ProfileUpgrade.Request withUrl(StationRef station, ProfileUpgrade.Request asked) {
        String url = requireNonNullElse(asked.url(), settings.stationEndpoint(station.tenant()));
        if (asked.securityProfile() >= 2 && !url.startsWith("wss://")) {
            throw Problem.invalid("url", "must be the wss:// address that the station is to dial, without its id");
        }
        if (asked.securityProfile() == 3 && asked.url() == null) {
            throw Problem.invalid("url", "is required, because the port that takes client certificates can be another");
        }
        return new ProfileUpgrade.Request(
                asked.securityProfile(), url, asked.configurationSlot(), asked.ocppInterface());
    }

    private static View view(Station station, ProfileUpgrade upgrade) {
        int profile = upgrade.request().securityProfile();
        if (station.access().securityProfile() >= profile) {
            return new View(profile, "completed", null, null, upgrade.startedAt());
        }
        String state = upgrade.error() != null ? "failed" : upgrade.step() != null ? "configuring" : "waiting";
        return new View(profile, state, upgrade.commandId().orElse(null), upgrade.error(), upgrade.startedAt());
    }

    private static Key key(StationRef station) {
        return new Key(Keys.of("profile-upgrade", station), "upgrade");
    }
}
