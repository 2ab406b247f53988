package dev.ampwire.functions.tenants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.storage.MasterKeyFingerprint;
import dev.ampwire.storage.Vault;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MasterKeyWatchTest {
    @Test
    void theFirstKeyIsTheOnlyOneThatFits(@TempDir Path folder) throws Exception {
        MovableClock clock = new MovableClock();
        try (EmbeddedRecords store = new EmbeddedRecords(folder, clock)) {
            Function<String, MasterKeyFingerprint> of =
                    key -> new MasterKeyFingerprint(store.records().table(), new Vault(name -> key));
            assertThat(of.apply("another").fits()).isTrue();

            new MasterKeyWatch(of.apply("the first"), clock).run();

            assertThat(of.apply("the first").fits()).isTrue();
            assertThat(of.apply("another").fits()).isFalse();
            assertThatThrownBy(new MasterKeyWatch(of.apply("another"), clock)::run)
                    .hasMessageContaining("master key is not the one");
        }
    }
}
