package dev.ampwire.local.aws;

import dev.ampwire.local.StartupException;
import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.AwsEnvironment;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;
import software.amazon.awssdk.services.secretsmanager.model.GetSecretValueResponse;
import software.amazon.awssdk.services.secretsmanager.model.ResourceExistsException;

/** Keeps a restored table's master key in Secrets Manager, where a deployment reads it. */
record MasterKeySecret(AwsEnvironment aws) {
    /** Returns the secret's ARN. It never changes a secret that exists. */
    String store(String table, String masterKey) {
        // A name that ends in a hyphen and six characters could pass for an ARN's end.
        String name = "ampwire/" + table + "/master_key";
        try (SecretsManagerClient client =
                aws.configure(SecretsManagerClient.builder(), "SECRETS_MANAGER").build()) {
            return AwsCalls.call("Secrets Manager", () -> {
                try {
                    return client.createSecret(secret -> secret.name(name)
                                    .description("Seals and hashes the secrets in the table " + table
                                            + ". Never change or delete it.")
                                    .secretString(masterKey))
                            .arn();
                } catch (ResourceExistsException e) {
                    GetSecretValueResponse existing = client.getSecretValue(get -> get.secretId(name));
                    if (!masterKey.equals(existing.secretString())) {
                        throw new StartupException("The secret " + name + " holds another key. Name another table.", e);
                    }
                    return existing.arn();
                }
            });
        }
    }
}
