package dev.ampwire.functions.catalogue;

import dev.ampwire.functions.outbound.AddressGuard;
import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.ports.DelayQueue;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.ports.Publisher;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.ports.TopicPublisher;
import dev.ampwire.functions.records.Records;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.Vault;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** All that a function can reach, for the wiring and for users' handlers. Building one does no I/O. */
public record Backend(
        Records records,
        Publisher publisher,
        DelayQueue queue,
        KeyStore keys,
        Vault vault,
        Topics topics,
        Clock clock,
        Settings settings,
        Outbound outbound) {
    public static Backend of(Ports ports, Settings settings) {
        return new Backend(
                new Records(ports.table(), ports.clock()),
                ports.publisher(),
                ports.queue(),
                ports.keys(),
                new Vault(ports.keys()),
                new Topics(settings.topicRoot()),
                ports.clock(),
                settings,
                new Outbound(new AddressGuard(
                        settings.allowLoopback(), settings.allowedHosts(), InetAddress::getAllByName)));
    }

    /** The time, to the millisecond to which times are stored and shown. */
    public Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    /** When a log entry that is written now expires. */
    public Instant retainedUntil() {
        return now().plus(settings.retention());
    }

    /** Publishes a payload of any size. */
    public void publish(Message message) {
        new TopicPublisher(publisher, topics).publish(message);
    }

    public void publish(StationTopic topic, Object payload) {
        new TopicPublisher(publisher, topics).publish(topic, payload);
    }

    public Pending beginPublish(String topic, byte[] payload) {
        return new TopicPublisher(publisher, topics).begin(topic, payload);
    }
}
