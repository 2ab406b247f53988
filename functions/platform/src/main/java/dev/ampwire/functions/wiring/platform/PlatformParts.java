package dev.ampwire.functions.wiring.platform;

import dev.ampwire.functions.audit.AuditLog;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.events.CarriedChanges;
import dev.ampwire.functions.events.EventLog;
import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.outbox.Outbox;
import dev.ampwire.functions.ports.DelayQueue;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.ports.TopicPublisher;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.tenants.ApiKeys;
import dev.ampwire.functions.tenants.Authenticator;
import dev.ampwire.functions.tenants.MasterKeyWatch;
import dev.ampwire.functions.tenants.SignIns;
import dev.ampwire.functions.tenants.Tenants;
import dev.ampwire.functions.timers.TimerScheduler;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.MasterKeyFingerprint;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Duration;

/** Builds the platform area's classes, each when it is asked for. The public ones are for later areas. */
public record PlatformParts(Backend backend) {
    public Records records() {
        return backend.records();
    }

    public Table table() {
        return backend.records().table();
    }

    /** Tells the time to the millisecond, to which times are stored and shown. */
    public Clock clock() {
        return Clock.tick(backend.clock(), Duration.ofMillis(1));
    }

    public Retention retention() {
        return new Retention(clock(), backend.settings().retention());
    }

    public TopicPublisher publisher() {
        return new TopicPublisher(backend.publisher(), backend.topics());
    }

    public Topics topics() {
        return backend.topics();
    }

    public Vault vault() {
        return backend.vault();
    }

    public KeyStore keys() {
        return backend.keys();
    }

    public Settings settings() {
        return backend.settings();
    }

    public Outbound outbound() {
        return backend.outbound();
    }

    public DelayQueue queue() {
        return backend.queue();
    }

    public Authenticator authenticator() {
        return new Authenticator(apiKeys(), signIns(), keys());
    }

    public SignIns signIns() {
        return new SignIns(apiKeys(), records(), keys(), vault(), clock());
    }

    public AuditLog auditLog() {
        return new AuditLog(records(), retention(), clock());
    }

    public Tenants tenants() {
        return new Tenants(records(), clock());
    }

    public Outbox outbox() {
        return new Outbox(records());
    }

    ApiKeys apiKeys() {
        return new ApiKeys(records(), vault(), clock());
    }

    TimerScheduler timerScheduler() {
        return new TimerScheduler(table(), queue(), clock());
    }

    CarriedChanges carriedChanges() {
        return new CarriedChanges(records());
    }

    MasterKeyWatch masterKeyWatch() {
        return new MasterKeyWatch(new MasterKeyFingerprint(table(), vault()), clock());
    }

    EventLog eventLog() {
        return new EventLog(records(), retention());
    }
}
