package dev.ampwire.functions.audit;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.Json;
import dev.ampwire.model.Text;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.UnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who changed or commanded what. No route alters it. */
public record AuditLog(Records records, Retention retention, Clock clock) {
    private static final Logger LOG = LoggerFactory.getLogger(AuditLog.class);
    private static final Duration MIN_RETENTION = Duration.ofDays(400);
    private static final Kind<Kept> KIND = new Kind<>(
                    "audit",
                    Kept.class,
                    kept -> new Key(
                            Keys.path("audit", kept.tenant(), kept.entry().id()), "audit"))
            .listed(kept -> List.of(listing(kept.tenant())
                    .at(Keys.time(kept.entry().at()) + "/" + kept.entry().id())))
            .expires(kept -> Optional.of(kept.expiresAt()));

    record Kept(String tenant, AuditEntry entry, Instant expiresAt) {}

    /** Records a request before it is carried out, so that no change goes without a record, and then its status. */
    public WebResponse around(ApiCall call, Supplier<WebResponse> work) {
        Route route = call.route();
        if (route.method().equals("GET")) {
            return work.get();
        }
        AuditEntry entry = new AuditEntry(
                Keys.randomId(),
                clock.instant(),
                call.caller().keyId(),
                call.request().sourceAddress(),
                route.method() + " " + route.path(),
                Text.clip(call.request().rawPath(), 1000),
                route.path().startsWith("/stations/{id}") ? Text.clip(call.variable("id"), 200) : null,
                AuditEntry.fieldsOf(call.request().body()),
                null);
        keep(call.tenant(), entry);
        WebResponse response;
        try {
            response = work.get();
        } catch (Problem problem) {
            response = problem.response();
        }
        try {
            keep(call.tenant(), entry.withStatus(response.status()));
        } catch (UnavailableException e) {
            // The response may hold a secret that is shown only once, so it must still go out.
            LOG.warn("The audit record {} lacks its status: {}", entry.id(), e.getMessage());
        }
        return response;
    }

    /** Records a command that somebody published on a topic. */
    public void published(StationTopic topic, String target) {
        Instant now = clock.instant();
        keep(
                topic.station().tenant(),
                new AuditEntry(
                        Keys.digest(target, now.truncatedTo(ChronoUnit.MINUTES).toString()),
                        now,
                        "mqtt",
                        null,
                        "PUBLISH " + topic.direction().level() + "/request",
                        target,
                        topic.station().id(),
                        Json.object().put("command", topic.action()).put("messageId", topic.messageId()),
                        null));
    }

    public Page<AuditEntry> page(ApiCall call) {
        Predicate<String> actor = call.filter("actor");
        Predicate<String> station = call.filter("stationId");
        return records.list(KIND, listing(call.tenant()), call.times(""))
                .where(kept -> actor.test(kept.entry().actor())
                        && station.test(requireNonNullElse(kept.entry().stationId(), "")))
                .page(call.page())
                .map(Kept::entry);
    }

    private void keep(String tenant, AuditEntry entry) {
        Instant until = Collections.max(List.of(retention.until(), entry.at().plus(MIN_RETENTION)));
        records.overwrite(KIND, new Kept(tenant, entry, until));
    }

    private static Listing listing(String tenant) {
        return new Listing(0, Keys.path("audit", tenant));
    }
}
