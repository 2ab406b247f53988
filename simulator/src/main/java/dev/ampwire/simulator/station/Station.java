package dev.ampwire.simulator.station;

import dev.ampwire.simulator.report.Summary;

/** A member of a fleet. Its methods are called on the fleet's thread. */
public interface Station {
    void powerOn();

    /** Ends the charges in progress, and leaves when they are delivered. */
    void windDown();

    /** Leaves now. */
    void leave();

    Summary.StationSummary summary();
}
