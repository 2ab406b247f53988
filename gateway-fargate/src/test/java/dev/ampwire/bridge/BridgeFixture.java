package dev.ampwire.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a backend with the station CP1, and stops its bridges. */
public abstract class BridgeFixture {
    public static final String CP1 = RawStation.basic("CP1", Backend.PASSWORD.getBytes(UTF_8));

    public final Backend backend = new Backend();

    @BeforeEach
    void register() {
        backend.register("CP1");
    }

    @AfterEach
    void stopBackend() {
        backend.close();
    }

    public Bridge start() {
        return backend.start(settings -> {});
    }
}
