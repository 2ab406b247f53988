package dev.ampwire.infra;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.aws.AdoptFunction;
import java.nio.file.Path;
import java.util.Map;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.CustomResource;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Fn;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.customresources.Provider;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.lambda.Code;
import software.amazon.awscdk.services.lambda.Function;
import software.amazon.awscdk.services.logs.LogGroup;

/** The custom resource that checks an adopted table and switches on what it lacks. */
final class TableAdoption {
    /** No setting takes this function away. */
    private static final String STATION_FUNCTION = "Presence";

    private TableAdoption() {}

    /** Returns the ARN of the table's stream. */
    static String streamOf(Stack stack, StageSettings settings, AdoptedState adopted, Path jar, LogGroup logs) {
        String witness = settings.name(Catalogue.named(STATION_FUNCTION).name());
        Role role = FunctionRoles.logging(stack, "Adopt", logs);
        role.addToPolicy(Permissions.allow(
                Permissions.table(adopted.tableName()),
                "dynamodb:DescribeTable",
                "dynamodb:DescribeTimeToLive",
                "dynamodb:GetItem",
                "dynamodb:UpdateContinuousBackups",
                "dynamodb:UpdateTable",
                "dynamodb:UpdateTimeToLive"));
        role.addToPolicy(Permissions.allow(adopted.masterKeyArn(), "secretsmanager:GetSecretValue"));
        role.addToPolicy(Permissions.allow(Permissions.function(witness), "lambda:GetFunctionConfiguration"));
        Function adopt = LambdaFactory.javaFunction(stack, settings, "Adopt", Code.fromAsset(jar.toString()), logs)
                .handler(AdoptFunction.class.getName())
                .role(role)
                .timeout(Duration.minutes(14))
                .environment(LambdaFactory.JAVA_OPTIONS)
                .build();
        Provider provider = Provider.Builder.create(stack, "AdoptProvider")
                .onEventHandler(adopt)
                .build();
        CdkNagFindings.accept(
                provider, "IAM4", "CDK's own function for custom resources logs through AWS's basic policy.");
        CdkNagFindings.accept(provider, "L1", "CDK chooses the runtime of its own function for custom resources.");
        CdkNagFindings.acceptWildcard(
                provider, "<Adopt.*>:\\*", "CDK lets its function call every version of this one.");
        return CustomResource.Builder.create(stack, "AdoptedTable")
                .resourceType("Custom::AdoptedTable")
                .serviceToken(provider.getServiceToken())
                .properties(Map.of(
                        AdoptFunction.TABLE, adopted.tableName(),
                        AdoptFunction.MASTER_KEY, adopted.masterKeyArn(),
                        AdoptFunction.WITNESS, witness,
                        AdoptFunction.ACTIONS_STACK, settings.name("actions")))
                .build()
                .getAttString(AdoptFunction.STREAM);
    }

    /**
     * CloudFormation does not remove an export that is in use. So a deploy that has lost the settings fails, instead of
     * moving the fleet to a new, empty table. The export's name is all the explanation that it shows.
     */
    static void keepSettings(Stack state, Stack firstUser) {
        String name = state.getStackName() + ":KeepTheSettingsTableNameAndMasterKeyArn";
        CfnOutput.Builder.create(state, "Adopted")
                .exportName(name)
                .value("true")
                .build();
        CfnOutput.Builder.create(firstUser, "Adopted")
                .value(Fn.importValue(name))
                .build();
    }
}
