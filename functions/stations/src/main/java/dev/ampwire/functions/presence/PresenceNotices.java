package dev.ampwire.functions.presence;

import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.functions.frames.Deviations;
import dev.ampwire.functions.ports.TopicPublisher;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.security.StationLogins;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Stamp;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows the bridges' notices that a station has connected or disconnected, in whatever order they come. */
public record PresenceNotices(Stations stations, StationLogins logins, Deviations deviations, TopicPublisher publisher)
        implements DeliveryHandler {
    @Override
    public void handle(Delivery notice) {
        Optional<Station> station = stations.update(notice.station(), known -> {
            Station.Link link = known.link();
            return link != null && !notice.stamp().isAfter(link.stamp()) ? known : known.with(next(link, notice));
        });
        if (notice.topic().action().equals(Presence.CONNECTED) && logins.confirm(notice, station)) {
            deviations.count(notice, notice.deviations());
            String current = station.map(Station::link)
                    .map(Station.Link::connection)
                    .orElse(notice.stamp().connection());
            // Nothing waits for the broker: if the answer is lost, the bridge publishes its notice again.
            publisher.begin(
                    publisher.topics().name(notice.topic().answer(MessageType.PRESENCE)),
                    Json.bytes(new Presence.Current(current)));
        }
    }

    private static Station.Link next(Station.@Nullable Link link, Delivery notice) {
        Stamp stamp = notice.stamp();
        if (notice.topic().action().equals(Presence.CONNECTED)) {
            Presence.Connected connected = Json.read(notice.payload(), Presence.Connected.class);
            return new Station.Link(
                    stamp.connection(),
                    stamp.sequence(),
                    notice.protocol(),
                    true,
                    notice.receivedAt(),
                    connected.bridge(),
                    connected.address(),
                    null,
                    connected.portTakesCertificates());
        }
        String reason = Json.read(notice.payload(), Presence.Disconnected.class).reason();
        return link != null && link.connection().equals(stamp.connection())
                ? link.closed(stamp.sequence(), notice.receivedAt(), reason)
                : new Station.Link(
                        stamp.connection(),
                        stamp.sequence(),
                        notice.protocol(),
                        false,
                        notice.receivedAt(),
                        null,
                        null,
                        reason);
    }
}
