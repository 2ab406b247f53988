package dev.ampwire.functions.registry;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.stations.Connector;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.StationRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a change to a station's record means. */
public final class StationEvents {
    private StationEvents() {}

    public static List<Notice> of(Transition<Station> change) {
        Station station = change.latest();
        List<String> verbs = new ArrayList<>();
        if (change.before() == null
                || change.after() == null
                || change.changed(s -> Optional.of(List.of(s.settings(), s.access())))) {
            verbs.add(change.verb());
        }
        if (station.isOnline()
                && change.changed(s -> Optional.ofNullable(s.link())
                        .filter(Station.Link::online)
                        .map(Station.Link::connection))) {
            verbs.add("connected");
        }
        if (change.before() != null && change.became(s -> !s.isOnline())) {
            verbs.add("disconnected");
        }
        if (change.changed(s -> Optional.ofNullable(s.boot()))) {
            verbs.add("booted");
        }
        List<Notice> notices = new ArrayList<>();
        verbs.forEach(verb -> notices.add(
                Notice.of("station." + verb, station.ref(), station.ref().id(), StationView.of(station))));
        for (Connector connector : station.connectors()) {
            Optional<Connector> was = Optional.ofNullable(change.before())
                    .flatMap(s -> s.connector(connector.evseId(), connector.connectorId()));
            if (was.filter(connector::saysTheSameAs).isEmpty()) {
                notices.add(statusOf(station, connector));
            }
        }
        return notices;
    }

    private static Notice statusOf(Station station, Connector connector) {
        StationRef ref = station.ref();
        return connector.evseId() == 0
                ? Notice.of("station.status", ref, ref.id(), StationView.of(station))
                : Notice.of(
                        "connector.status",
                        ref,
                        ref.id() + "/" + connector.evseId() + "/" + connector.connectorId(),
                        StationView.ConnectorView.of(connector));
    }
}
