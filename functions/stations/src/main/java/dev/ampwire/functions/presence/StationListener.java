package dev.ampwire.functions.presence;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.stations.Connector;

/** Hears what a station says outside its transactions, before the station gets its answer. */
public interface StationListener {
    void status(Origin origin, Connector report);

    void boot(Origin origin);
}
