package dev.ampwire.infra;

import dev.ampwire.storage.aws.TableLayout;
import java.util.Optional;

/** A table and its master key from outside the stacks: restored, moved from a data folder, or left by a removal. */
record AdoptedState(String tableName, String masterKeyArn) {
    static Optional<AdoptedState> of(CdkContext context) {
        Optional<String> table = context.text(
                "tableName",
                TableLayout.NAME,
                "the name of a table, not its ARN: 3 to 255 letters, digits, dots, hyphens or underscores");
        Optional<String> key = context.text(
                "masterKeyArn",
                "arn:[a-z-]+:secretsmanager:[a-z0-9-]+:[0-9]{12}:secret:[\\w/+=.@-]+-[A-Za-z0-9]{6}",
                "the whole ARN of a secret, which ends in a hyphen and six characters");
        if (table.isPresent() != key.isPresent()) {
            throw new InvalidSettingException(
                    "Set both tableName and masterKeyArn, or neither. A table is of use only with its own master key.");
        }
        return table.map(name -> new AdoptedState(name, key.orElseThrow()));
    }
}
