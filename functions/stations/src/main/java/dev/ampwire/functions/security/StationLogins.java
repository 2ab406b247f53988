package dev.ampwire.functions.security;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.certificates.StationCertificates;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.ports.TopicPublisher;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.trust.Certificates;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Acts on what a station logged in with, and closes the socket of one whose credentials no longer hold. */
public record StationLogins(Stations stations, StationCertificates certificates, TopicPublisher publisher) {
    /**
     * Takes up a new password, profile or certificate that the login proves. A bridge announces its stations again after
     * it was cut off, so this also catches a revocation that it missed.
     *
     * @return false if the connection is closed instead
     */
    public boolean confirm(Delivery connected, Optional<Station> station) {
        Presence.Proof proof =
                Json.read(connected.payload(), Presence.Connected.class).proof();
        if (station.isEmpty()
                || (proof != null && proof.epoch() < station.get().access().epoch())) {
            close(connected.station(), connected.stamp().connection(), station.isEmpty());
            return false;
        }
        if (proof == null) {
            return true;
        }
        UnaryOperator<StationAccess> proven =
                access -> access.taking(proof.offer()).reaching(proof.securityProfile());
        if (!proven.apply(station.get().access()).equals(station.get().access())) {
            stations.changeAccess(connected.station(), proven);
        }
        if (proof.certificate() != null) {
            certificates.add(
                    connected.station(), Certificates.parse(proof.certificate()).get(0), false);
        }
        return true;
    }

    public void closeIfRevoked(Transition<Station> change) {
        Station before = change.before();
        Station after = change.after();
        if (before != null
                && before.isOnline()
                && (after == null || after.access().epoch() != before.access().epoch())) {
            close(before.ref(), requireNonNull(before.link()).connection(), after == null);
        }
    }

    private void close(StationRef station, String connection, boolean deleted) {
        StationTopic topic = new StationTopic(station, Direction.DN, MessageType.PRESENCE, Presence.CLOSE, connection);
        Presence.Close close = new Presence.Close(deleted ? "The station was deleted" : "The credentials were revoked");
        publisher.publish(
                new Message(publisher.topics().name(topic), Json.bytes(close)).with(Property.CONNECTION, connection));
    }
}
