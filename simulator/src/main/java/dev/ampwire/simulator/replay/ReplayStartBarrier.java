package dev.ampwire.simulator.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Lets a replay begin only if the backend admits all of its stations, so that a second try doubles no session. */
public final class ReplayStartBarrier {
    private final List<Consumer<Boolean>> waiting = new ArrayList<>();
    private int undecided;
    private boolean allAdmitted = true;

    public ReplayStartBarrier(int stations) {
        undecided = stations;
    }

    /** Each station calls this once. When the last has, each is told whether to begin. */
    void arrive(boolean admitted, Consumer<Boolean> then) {
        allAdmitted &= admitted;
        waiting.add(then);
        if (--undecided == 0) {
            waiting.forEach(station -> station.accept(allAdmitted));
        }
    }
}
