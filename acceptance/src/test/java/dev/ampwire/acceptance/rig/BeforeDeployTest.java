package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.model.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** {@code ampwire check --before-deploy}, with a home, a path and a Docker of the test's own. */
class BeforeDeployTest {
    private static final String SECRET = "a-secret-access-key";

    private final AccountApis account = new AccountApis();
    private final Map<String, String> variables = new HashMap<>();

    @TempDir
    Path home;

    /** The account has exactly the bootstrap that the synthesized stacks ask for. */
    @BeforeEach
    void makeReady() throws IOException {
        JsonNode stack = Json.parse(Templates.read(Templates.ASSEMBLY.resolve("manifest.json")))
                .at("/artifacts/ampwire-rig-bridge/properties");
        account.parameters.put(
                stack.path("bootstrapStackVersionSsmParameter").asString(),
                stack.path("requiresBootstrapStackVersion").asString());
        Files.writeString(home.resolve("cdk.json"), "{\"context\": {\"stage\": \"rig\", \"topicRoot\": \"ocpp\"}}");
        script("docker", "test \"$*\" = info");
        variables.putAll(Map.of(
                "HOME",
                home.toString(),
                "PATH",
                home.toString(),
                "AWS_EC2_METADATA_DISABLED",
                "true",
                "AWS_ENDPOINT_URL",
                account.url,
                "AWS_DEFAULT_REGION",
                Templates.REGION,
                "AWS_ACCESS_KEY_ID",
                "DUMMY",
                "AWS_SECRET_ACCESS_KEY",
                SECRET));
    }

    @AfterEach
    void close() {
        account.close();
    }

    @Test
    void anAccountThatIsReadyPassesAndIsOnlyRead() throws IOException {
        List<String> lines = check(0).lines().toList();
        assertThat(lines.subList(1, lines.size() - 1)).hasSize(15).allMatch(line -> line.startsWith("ok"));
        assertThat(account.calls)
                .allMatch(call -> call.matches("DUMMY, eu-west-1, \\w+:(/|(\\w+\\.)?(Get|Describe)).*"));
    }

    @Test
    void allThatWouldFailIsNamedWithWhatToDo() throws IOException {
        variables.put("CDK_DOCKER", script("podman", "exit 125").toString());
        account.parameters.clear();
        account.missingTypes.add("AWS::ApiGatewayV2::Api");
        account.concurrency = 400;
        account.stacks.put("ampwire-prod-state", "UPDATE_ROLLBACK_FAILED");
        account.stacks.put("ampwire-prod-bridge", "ROLLBACK_COMPLETE");
        account.logGroups.add("/ampwire/prod/api");
        assertThat(check(1, "-c", "stage=prod", "-c", "apiConcurrency=350"))
                .containsSubsequence(
                        "FAILED  Docker: ",
                        "podman info ended with 125",
                        "FAILED  CDK bootstrap",
                        "npx cdk bootstrap",
                        "FAILED  HTTP APIs: not offered in eu-west-1",
                        "FAILED  Lambda concurrency",
                        "apiConcurrency to 300 at most",
                        "FAILED  Topic root: ocpp is taken by the stage rig",
                        "FAILED  Stack ampwire-prod-state",
                        "note    Stack ampwire-prod-bridge",
                        "FAILED  Log groups",
                        "Something would fail.");
    }

    @Test
    void aLogGroupIsInTheWayUnlessItsOwnStackExists() throws IOException {
        List<Resource> groups = account.templates.all("Logs::LogGroup");
        groups.forEach(group -> account.logGroups.add(group.text("/LogGroupName")));
        assertThat(check(1)).contains(account.logGroups);
        groups.forEach(
                group -> account.stacks.put("ampwire-rig-" + group.id().replaceAll("\\..*", ""), "CREATE_COMPLETE"));
        check(0);
    }

    @Test
    void aTableIsAdoptedOnlyInTheManualsOrder() throws IOException {
        String[] adopting = {"-c", "tableName=restored", "-c", "masterKeyArn=key"};
        assertThat(check(1, "-c", "tableName=restored")).contains("Set both");
        Stream.of("state", "actions").forEach(stack -> account.stacks.put("ampwire-rig-" + stack, "CREATE_COMPLETE"));
        account.outputs.put("TableName", "own");
        assertThat(check(1, adopting)).contains("Deploy once without tableName");
        account.outputs.put("MasterKeyArn", "key");
        assertThat(check(1, adopting)).contains("there is no table restored");
        account.existing.add("restored");
        assertThat(check(1, adopting)).contains("names no secret");
        account.existing.add("key");
        assertThat(check(1, adopting)).contains("npx cdk destroy ampwire-rig-actions");
        account.outputs.putAll(Map.of("TableName", "restored", "Adopted", "true"));
        check(0, adopting);
        assertThat(check(1)).contains("has adopted restored, and tableName is not set");
    }

    @Test
    void aDeniedCallIsNoPass() throws IOException {
        account.denyAll = true;
        String report = check(3);
        assertThat(report).contains("CDK bootstrap: could not tell, because ssm:GetParameter was denied");
        assertThat(report.lines().filter(line -> line.startsWith("unknown"))).hasSize(12);
    }

    @Test
    void aProfileGivesItsRegionAndItsRole() throws IOException {
        variables.remove("AWS_DEFAULT_REGION");
        Files.writeString(Files.createDirectory(home.resolve(".aws")).resolve("config"), """
            [profile own]
            aws_access_key_id = OWN
            aws_secret_access_key = none
            [profile deployer]
            region = eu-north-1
            source_profile = own
            role_arn = arn:aws:iam::123456789012:role/deployer
            """);
        check(0, "--profile", "deployer");
        assertThat(account.calls.subList(0, 2))
                .containsExactly("OWN, eu-north-1, sts:AssumeRole", "ASSUMED, eu-north-1, sts:GetCallerIdentity");
    }

    @Test
    void withoutCredentialsOrARegionTheAccountIsNotRead() throws IOException {
        Files.delete(home.resolve("docker"));
        variables.put("CDK_DOCKER", home.resolve("docker").toString());
        variables.put("AWS_ACCESS_KEY_ID", "EXPIRED");
        assertThat(check(1)).contains("docker cannot be run", "FAILED  Credentials", "gave ExpiredToken");
        variables.remove("AWS_ACCESS_KEY_ID");
        assertThat(check(1)).contains("FAILED  Credentials: none could be loaded");
        variables.remove("AWS_DEFAULT_REGION");
        assertThat(check(1)).contains("FAILED  Region", "Set AWS_REGION");
        assertThat(account.calls).hasSize(1);
    }

    private Path script(String name, String line) throws IOException {
        return Files.setPosixFilePermissions(
                Files.writeString(home.resolve(name), "#!/bin/sh\n" + line + "\n"),
                PosixFilePermissions.fromString("rwx------"));
    }

    private String check(int exitCode, String... more) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("check", "--before-deploy"));
        arguments.addAll(List.of(more));
        ProcessBuilder command = ServeProcess.command(arguments).directory(home.toFile());
        command.environment().clear();
        command.environment().putAll(variables);
        Process process = command.start();
        String report = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(Waits.result(process.onExit()).exitValue()).as(report).isEqualTo(exitCode);
        assertThat(report).doesNotContain(SECRET);
        return report;
    }
}
