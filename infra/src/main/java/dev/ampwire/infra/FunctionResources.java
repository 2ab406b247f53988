package dev.ampwire.infra;

import dev.ampwire.functions.ports.Settings;
import java.nio.file.Path;
import software.amazon.awscdk.services.sqs.Queue;

/**
 * What all functions have in common, whichever stack holds them.
 *
 * @param failedMessages takes the MQTT messages that a function could not handle
 * @param ruleErrors takes those that a rule could not deliver
 * @param functionSettings as the functions read them
 */
record FunctionResources(
        StageSettings settings,
        StateStack state,
        Path jar,

        Queue timers,
        Queue failedMessages,
        Queue ruleErrors,
        Settings functionSettings) {}
