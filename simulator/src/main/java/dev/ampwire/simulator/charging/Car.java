package dev.ampwire.simulator.charging;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What takes the power during a charge. */
public interface Car {
    /** The power that it would take now; 0 once it is full. */
    int wantedWatts();

    /** Lets time pass, from a moment at which it took {@code watts}, and returns the watt-hours that it took. */
    long draw(int watts, Duration time);

    /** The state of charge, if it is known. */
    @Nullable
    Integer percent();
}
