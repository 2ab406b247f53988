package dev.ampwire.infra;

import software.amazon.awscdk.RemovalPolicy;
import software.amazon.awscdk.services.logs.LogGroup;
import software.amazon.awscdk.services.logs.RetentionDays;
import software.constructs.Construct;

/** Log groups, which are named by stage and kept for a month. */
final class LogGroups {
    private LogGroups() {}

    static LogGroup group(Construct scope, StageSettings settings, String name) {
        return LogGroup.Builder.create(scope, name + "-logs")
                .logGroupName(name(settings, name))
                .retention(RetentionDays.ONE_MONTH)
                .removalPolicy(RemovalPolicy.DESTROY)
                .build();
    }

    static String name(StageSettings settings, String name) {
        return "/ampwire/" + settings.stage() + "/" + name;
    }
}
