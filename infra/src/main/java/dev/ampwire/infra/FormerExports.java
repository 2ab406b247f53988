package dev.ampwire.infra;

import static java.util.Objects.requireNonNull;

import java.util.stream.Stream;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.dynamodb.Table;
import software.amazon.awscdk.services.secretsmanager.Secret;

/**
 * Exports that only the stacks of an earlier release import. Those are upgraded after the stack that exports, whose update
 * would fail if an export in use were to go or change.
 */
final class FormerExports {
    private FormerExports() {}

    static void keep(Stack state, Table table, Secret masterKey) {
        Stream.of(
                        table.getTableArn(),
                        table.getTableName(),
                        requireNonNull(table.getTableStreamArn()),
                        masterKey.getSecretArn())
                .forEach(state::exportValue);
    }

    /** The functions stack had a log group of its own. */
    static void keepLogGroup(Stack functions, StageSettings settings) {
        String name = LogGroups.name(settings, "functions");
        export(functions, "ExportsOutputReffunctionslogsC901B316D091BC1B", name);
        export(
                functions,
                "ExportsOutputFnGetAttfunctionslogsC901B316Arn21947F91",
                Permissions.arn("logs", "log-group:" + name + ":*"));
    }

    private static void export(Stack stack, String id, String value) {
        CfnOutput.Builder.create(stack, id)
                .exportName(stack.getStackName() + ":" + id)
                .value(value)
                .build();
    }
}
