package dev.ampwire.local.check.account;

import java.util.Map;

/** Whether the settings {@code tableName} and {@code masterKeyArn} fit the account, and the table that the stage has now. */
record AdoptionCheck(Account account, DeploySettings settings) {
    private static final String SUBJECT = "Table";

    Finding run() {
        return Finding.of(SUBJECT, this::judge);
    }

    private Finding judge() {
        String wanted = settings.tableName();
        if (wanted.isEmpty() != settings.masterKeyArn().isEmpty()) {
            return Finding.failed(SUBJECT, "only one of tableName and masterKeyArn is set", "Set both, or neither.");
        }
        Map<String, String> state = account.stackOutputs(settings.name("state"));
        String inService = state.getOrDefault("TableName", "");
        if (wanted.isEmpty()) {
            return state.containsKey("Adopted")
                    ? Finding.failed(
                            SUBJECT,
                            "the stage has adopted " + inService + ", and tableName is not set",
                            "Put tableName and masterKeyArn in cdk.json. The state stack's outputs have both.")
                    : Finding.ok(SUBJECT, "the stack's own");
        }
        if (!inService.isEmpty() && !state.containsKey("MasterKeyArn")) {
            return Finding.failed(
                    SUBJECT,
                    "the stage runs an earlier release, which cannot let go of its table",
                    "Deploy once without tableName and masterKeyArn.");
        }
        if (!account.hasTable(wanted)) {
            return Finding.failed(SUBJECT, "there is no table " + wanted, "Look at tableName, and at the region.");
        }
        if (!account.hasSecret(settings.masterKeyArn())) {
            return Finding.failed(SUBJECT, "masterKeyArn names no secret", "Look at the ARN, and at the region.");
        }
        String actions = settings.name("actions");
        if (!wanted.equals(inService) && account.stackStatus(actions).isPresent()) {
            return Finding.failed(
                    SUBJECT, "stations are still answered from " + inService, "First run: npx cdk destroy " + actions);
        }
        return Finding.ok(SUBJECT, wanted + " and its key exist. The deploy checks that they belong together");
    }
}
