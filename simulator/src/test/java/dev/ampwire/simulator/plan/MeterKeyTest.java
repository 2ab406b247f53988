package dev.ampwire.simulator.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeterKeyTest {
    @TempDir
    Path folder;

    @Test
    void staysTheSameBetweenRuns() {
        Path file = folder.resolve("meter.pem");
        assertThat(MeterKey.keptIn(file).publicKeyHex())
                .startsWith("3059")
                .isEqualTo(MeterKey.keptIn(file).publicKeyHex());
    }

    @Test
    void leavesAnotherFileAlone() throws Exception {
        Path file = Files.writeString(folder.resolve("notes.txt"), "notes");
        assertThatThrownBy(() -> MeterKey.keptIn(file)).hasMessageContaining("holds no unencrypted PKCS #8 key");
        assertThat(file).hasContent("notes");
    }

    @Test
    void refusesAPublicKeyThatWouldVerifyNothing() throws Exception {
        Path file = folder.resolve("meter.pem");
        MeterKey.keptIn(file);
        String other = Pem.block(
                "PUBLIC KEY", HexFormat.of().parseHex(MeterKey.generate().publicKeyHex()));
        Files.writeString(file, other + Files.readString(file));
        assertThatThrownBy(() -> MeterKey.keptIn(file)).hasMessageContaining("not a pair");
    }
}
