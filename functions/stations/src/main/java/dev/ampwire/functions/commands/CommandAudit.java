package dev.ampwire.functions.commands;

import dev.ampwire.functions.audit.AuditLog;
import dev.ampwire.functions.calls.Delivery;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.model.topics.Direction;

/** Puts the commands that somebody published in the audit log. One that Ampwire itself sends down has its own record. */
public record CommandAudit(CommandStore commandStore, AuditLog auditLog) implements DeliveryHandler {
    @Override
    public void handle(Delivery command) {
        if (command.topic().direction() != Direction.DN || !commandStore.isOwn(command)) {
            auditLog.published(command.topic(), command.message().topic());
        }
    }
}
