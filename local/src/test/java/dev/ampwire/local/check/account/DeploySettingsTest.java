package dev.ampwire.local.check.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeploySettingsTest {
    @TempDir
    Path folder;

    @Test
    void aFlagOutranksTheProjectWhichOutranksTheUser() throws IOException {
        Files.writeString(folder.resolve(".cdk.json"), "{\"context\": {\"vpcId\": \"vpc-1\", \"apiConcurrency\": 21}}");
        Files.writeString(folder.resolve("cdk.context.json"), "{\"apiConcurrency\": 22, \"stage\": \"a\", \"x\": {}}");
        Files.writeString(folder.resolve("cdk.json"), "{\"context\": {\"stage\": \"b\"}}");
        assertThat(DeploySettings.read(folder, folder, Map.of()))
                .isEqualTo(new DeploySettings("b", "ocpp_b", 22, true, "hnb659fds", "", ""));
        assertThat(DeploySettings.read(folder, folder, Map.of("stage", "prod", "apiConcurrency", "", "vpcId", "")))
                .isEqualTo(new DeploySettings("prod", "ocpp", null, false, "hnb659fds", "", ""));
    }

    @Test
    void aMissingOrBrokenFileIsNamed() throws IOException {
        assertThatThrownBy(() -> DeploySettings.read(folder, folder, Map.of())).hasMessageContaining("no cdk.json");
        Files.writeString(folder.resolve("cdk.json"), "{");
        assertThatThrownBy(() -> DeploySettings.read(folder, folder, Map.of()))
                .hasMessageEndingWith("cdk.json cannot be read as JSON.");
    }

    @ParameterizedTest
    @CsvSource({"stage, My-Stage", "topicRoot, a/b", "apiConcurrency, many", "apiConcurrency, 19"})
    void aBadValueIsNamed(String name, String value) {
        assertThatThrownBy(() -> DeploySettings.of(Map.of(name, value)))
                .hasMessageStartingWith("The setting " + name + " has '" + value + "'. It must be");
    }
}
