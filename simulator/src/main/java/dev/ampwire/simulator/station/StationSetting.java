package dev.ampwire.simulator.station;

import java.util.Optional;
import java.util.stream.Stream;

/** What a backend can read and change, with its name on 1.6 and on 2.x. Intervals are in seconds. */
enum StationSetting {
    HEARTBEAT("HeartbeatInterval", "OCPPCommCtrlr", "HeartbeatInterval", 300),
    SAMPLES("MeterValueSampleInterval", "SampledDataCtrlr", "TxUpdatedInterval", 60);

    private final String key;
    private final String component;
    private final String variable;
    private final int initial;

    StationSetting(String key, String component, String variable, int initial) {
        this.key = key;
        this.component = component;
        this.variable = variable;
        this.initial = initial;
    }

    static Optional<StationSetting> ofKey(String key) {
        return Stream.of(values())
                .filter(setting -> setting.key.equalsIgnoreCase(key))
                .findFirst();
    }

    static Optional<StationSetting> ofVariable(String component, String variable) {
        return Stream.of(values())
                .filter(setting ->
                        setting.component.equalsIgnoreCase(component) && setting.variable.equalsIgnoreCase(variable))
                .findFirst();
    }

    String key() {
        return key;
    }

    String component() {
        return component;
    }

    String variable() {
        return variable;
    }

    int initial() {
        return initial;
    }
}
