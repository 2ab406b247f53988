package dev.ampwire.local.check.account;

import dev.ampwire.local.StartupException;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * The CDK settings that decide whether an account can take a deploy. The synthesis checks the others.
 *
 * @param looksUpVpc whether the deploy uses an existing VPC
 * @param tableName empty if it is not set, as is the key
 * @param qualifier tells the account's CDK bootstraps apart
 */
public record DeploySettings(
        String stage,
        String topicRoot,
        @Nullable Integer apiConcurrency,
        boolean looksUpVpc,
        String qualifier,
        String tableName,
        String masterKeyArn) {
    private static final String DEFAULT_STAGE = "prod";
    private static final String DEFAULT_QUALIFIER = "hnb659fds";

    /** As the CDK reads them: flags outrank cdk.json, which outranks cdk.context.json and then the user's own file. */
    public static DeploySettings read(Path project, Path home, Map<String, String> flags) {
        if (!Files.exists(project.resolve("cdk.json"))) {
            throw new StartupException("There is no cdk.json here. Run the check in the folder from which you deploy.");
        }
        Map<String, String> context = new HashMap<>();
        add(json(home.resolve(".cdk.json")).path("context"), context);
        add(json(project.resolve("cdk.context.json")), context);
        add(json(project.resolve("cdk.json")).path("context"), context);
        context.putAll(flags);
        return of(context);
    }

    static DeploySettings of(Map<String, String> context) {
        String stage = text(context, "stage", "[a-z][a-z0-9]{0,10}", "1 to 11 small letters or digits, a letter first")
                .orElse(DEFAULT_STAGE);
        return new DeploySettings(
                stage,
                text(context, "topicRoot", "\\w{1,16}", "1 to 16 letters, digits or underscores")
                        .orElse(Topics.DEFAULT.root() + (stage.equals(DEFAULT_STAGE) ? "" : "_" + stage)),
                text(context, "apiConcurrency", "[2-9][0-9]|[1-9][0-9]{2,4}|100000", "a whole number from 20 to 100000")
                        .map(Integer::valueOf)
                        .orElse(null),
                !context.getOrDefault("vpcId", "").isEmpty(),
                text(context, "@aws-cdk/core:bootstrapQualifier", "[\\w-]{1,10}", "the qualifier of a CDK bootstrap")
                        .orElse(DEFAULT_QUALIFIER),
                context.getOrDefault("tableName", ""),
                context.getOrDefault("masterKeyArn", ""));
    }

    /** The name of one of the stage's stacks or functions. */
    String name(String part) {
        return "ampwire-" + stage + "-" + part;
    }

    private static Optional<String> text(Map<String, String> context, String name, String pattern, String expected) {
        String value = context.getOrDefault(name, "");
        if (!value.isEmpty() && !value.matches(pattern)) {
            throw new StartupException("The setting " + name + " has '" + value + "'. It must be " + expected + ".");
        }
        return value.isEmpty() ? Optional.empty() : Optional.of(value);
    }

    private static void add(JsonNode settings, Map<String, String> context) {
        settings.forEachEntry(
                (name, value) -> context.put(name, value.isContainer() ? value.toString() : value.asString("")));
    }

    private static JsonNode json(Path file) {
        try {
            return Files.exists(file) ? Json.parse(Files.readAllBytes(file)) : Json.object();
        } catch (IOException | JacksonException e) {
            throw new StartupException(file + " cannot be read as JSON.");
        }
    }
}
