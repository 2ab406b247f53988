package dev.ampwire.acceptance.harness;

import dev.ampwire.acceptance.rig.Rig;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Where scenarios run. {@code -Dampwire.targets=serve,rig} chooses among them, and {@code -Pslow} chooses both. */
public enum Target {
    SERVE,
    RIG;

    /** Without a choice, the rig plays only the main journeys. */
    static List<Target> chosenFor(Scenario scenario) {
        String names = System.getProperty("ampwire.targets", "").toUpperCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(target ->
                        names.isEmpty() ? target == SERVE || scenario.journey() : names.contains(target.name()))
                .toList();
    }

    Deployment start() {
        return switch (this) {
            case SERVE -> ServeProcess.forScenarios();
            case RIG -> Rig.start();
        };
    }
}
