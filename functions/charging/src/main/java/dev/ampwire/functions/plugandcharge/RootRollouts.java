package dev.ampwire.functions.plugandcharge;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.certificates.InstalledCertificates;
import dev.ampwire.functions.commands.CommandRequest;
import dev.ampwire.functions.commands.CommandStore;
import dev.ampwire.functions.commands.CommandView;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Installs a root on the fleet. A timer walks the stations a page at a time, and gives each a command that waits for it. */
public record RootRollouts(
        Stations stations,
        PoolRoots roots,
        Commands commands,
        CommandStore commandStore,
        Records records,
        Clock clock) {
    private static final int PAGE = 50;
    private static final Duration MAY_WAIT = Duration.ofDays(1);

    public static final Kind<Rollout> KIND = new Kind<>(
                    "root-rollout", Rollout.class, rollout -> key(rollout.tenant(), rollout.rootId()))
            .due(rollout -> Optional.ofNullable(rollout.dueAt()));
    private static final Kind<Target> TARGETS = new Kind<>(
            "root-target",
            Target.class,
            target -> new Key(
                    targets(target.station().tenant(), target.rootId()),
                    Keys.path(target.station().id())));

    /**
     * @param stationIds null for all
     * @param dueAt null once every station has been dealt with
     */
    @Copyable
    public record Rollout(
            String tenant,
            String rootId,
            String id,
            @Nullable List<String> stationIds,
            Instant startedAt,
            @Nullable String cursor,
            @Nullable Instant dueAt)
            implements RootRolloutsRolloutBuilder.With {
        View view() {
            return new View(rootId, stationIds, startedAt, dueAt == null);
        }
    }

    /** What the latest rollout that included a station did about it. */
    record Target(
            StationRef station,
            String rootId,
            @Nullable String commandId,
            @Nullable String skipped) {}

    record View(String rootId, @Nullable List<String> stationIds, Instant startedAt, boolean submitted) {}

    record TargetView(
            String stationId,
            @Nullable String skipped,
            @Nullable CommandView command) {}

    Rollout start(PoolRoot root, @Nullable List<String> stationIds) {
        if (!root.isTrusted(clock.instant())) {
            throw Problem.conflict("This root has expired or is revoked");
        }
        if (stationIds != null) {
            InParallel.forEach(stationIds, id -> stations.require(new StationRef(root.tenant(), id)));
        }
        Rollout rollout = new Rollout(
                root.tenant(), root.id(), Keys.randomId(), stationIds, clock.instant(), null, clock.instant());
        return records.upsert(KIND, KIND.key(rollout), stored -> {
            if (stored.filter(earlier -> earlier.dueAt() != null).isPresent()) {
                throw Problem.conflict("This root is being installed. Wait until submitted is true.");
            }
            return rollout;
        });
    }

    Rollout require(PoolRoot root) {
        return records.find(KIND, key(root.tenant(), root.id()))
                .orElseThrow(() -> Problem.notFound("installation of root", root.id()));
    }

    Page<TargetView> outcomes(PoolRoot root, PageRequest request) {
        Page<Target> page = records.query(TARGETS, targets(root.tenant(), root.id()), Range.ALL)
                .page(request);
        return new Page<>(InParallel.map(page.items(), this::view), page.nextCursor());
    }

    /** Commands' ids follow from the rollout's, so doing a page twice sends nothing twice. */
    public void advance(Stored<Rollout> due) {
        Rollout rollout = due.value();
        PoolRoot root = roots.require(rollout.tenant(), rollout.rootId());
        Page<Station> page = root.isTrusted(clock.instant()) ? stations(rollout) : new Page<>(List.of(), null);
        String commandId = InstalledCertificates.changeId(rollout.id());
        InParallel.forEach(page.items(), station -> records.overwrite(TARGETS, install(root, station, commandId)));
        // The stream arms the timer only if its time has moved.
        Instant next = Collections.max(
                List.of(clock.instant(), requireNonNull(rollout.dueAt()).plusMillis(1)));
        records.replace(
                KIND, due, rollout.withCursor(page.nextCursor()).withDueAt(page.nextCursor() == null ? null : next));
    }

    private Page<Station> stations(Rollout rollout) {
        return rollout.stationIds() == null
                ? stations.of(rollout.tenant()).page(new PageRequest(PAGE, rollout.cursor()))
                : new Page<>(
                        InParallel.map(rollout.stationIds(), id -> stations.find(new StationRef(rollout.tenant(), id)))
                                .stream()
                                .flatMap(Optional::stream)
                                .toList(),
                        null);
    }

    private Target install(PoolRoot root, Station station, String commandId) {
        Optional<String> obstacle = obstacle(root, station);
        if (obstacle.isPresent()) {
            return new Target(station.ref(), root.id(), null, obstacle.get());
        }
        Map<String, String> payload = Map.of(
                "certificateType",
                root.type() + "RootCertificate",
                "certificate",
                root.certificate().pem());
        try {
            commands.submit(station.ref(), CommandRequest.of("InstallCertificate", payload, commandId, MAY_WAIT));
            return new Target(station.ref(), root.id(), commandId, null);
        } catch (Problem problem) {
            return new Target(station.ref(), root.id(), null, problem.detail());
        }
    }

    private static Optional<String> obstacle(PoolRoot root, Station station) {
        Protocol protocol = station.protocol().orElse(null);
        if (protocol == null) {
            return Optional.of("The station has never connected");
        }
        return protocol.is16() || (root.type() == PoolRoot.Type.OEM && protocol != Protocol.OCPP_21)
                ? Optional.of(protocol.subprotocol() + " has no " + root.type() + "RootCertificate")
                : Optional.empty();
    }

    private TargetView view(Target target) {
        return new TargetView(
                target.station().id(),
                target.skipped(),
                Optional.ofNullable(target.commandId())
                        .flatMap(id -> commandStore.find(target.station(), id))
                        .map(CommandView::of)
                        .orElse(null));
    }

    private static Key key(String tenant, String rootId) {
        return new Key(Keys.path("root-rollout", tenant, rootId), "rollout");
    }

    private static String targets(String tenant, String rootId) {
        return Keys.path("root-targets", tenant, rootId);
    }
}
