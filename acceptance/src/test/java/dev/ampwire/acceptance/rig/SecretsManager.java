package dev.ampwire.acceptance.rig;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/** The templates' secrets, and those that the {@code ampwire} command creates. */
final class SecretsManager {
    /** By ARN. */
    final Map<String, String> values = new ConcurrentHashMap<>();

    private final Iam iam;
    private final Usage usage;

    SecretsManager(Templates templates, Iam iam, Usage usage) {
        this.iam = iam;
        this.usage = usage;
        templates
                .all("SecretsManager::Secret")
                .forEach(secret ->
                        values.put(templates.ref(secret.id()), UUID.randomUUID().toString()));
    }

    /** AWS draws the last six characters at random. Here a test knows them before it synthesizes. */
    static String arnOf(String name) {
        return Templates.arn("secretsmanager", "secret:" + name + "-AbC123");
    }

    Loopback.Response handle(Identity caller, String operation, JsonNode request) {
        usage.count("secretsmanager:" + operation, 0, 1);
        String id = request.path(request.has("Name") ? "Name" : "SecretId").asString();
        String arn = id.startsWith("arn:") ? id : arnOf(id);
        if (!iam.allows(caller, "secretsmanager:" + operation, arn)) {
            return Cloud.DENIED;
        }
        if (operation.equals("CreateSecret")
                && values.putIfAbsent(arn, request.path("SecretString").asString()) != null) {
            return Loopback.Response.error(400, "ResourceExistsException", "The secret exists");
        }
        return values.containsKey(arn)
                ? Loopback.Response.json(200, Map.of("ARN", arn, "SecretString", values.get(arn)))
                : Loopback.Response.error(400, "ResourceNotFoundException", "There is no such secret");
    }
}
