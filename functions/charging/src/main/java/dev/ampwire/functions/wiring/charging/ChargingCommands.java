package dev.ampwire.functions.wiring.charging;

import static java.util.Map.entry;

import dev.ampwire.functions.chargingcommands.Reserve;
import dev.ampwire.functions.chargingcommands.SetChargingLimit;
import dev.ampwire.functions.chargingcommands.SyncLocalList;
import dev.ampwire.functions.chargingcommands.TransactionCommands;
import dev.ampwire.functions.commands.CommandEffect;
import dev.ampwire.functions.commands.CommandTable;
import dev.ampwire.functions.commands.UnifiedCommand;
import dev.ampwire.functions.smartcharging.SetChargingProfileEffect;
import dev.ampwire.functions.transactions.TransactionStatusEffect;
import java.util.Map;

/** The commands that are about charges, tokens, reservations and profiles. The others are in {@code StationCommands}. */
final class ChargingCommands {
    private ChargingCommands() {}

    static CommandTable table(ChargingParts p) {
        return new CommandTable(unified(p), effects(p));
    }

    private static Map<String, UnifiedCommand<?>> unified(ChargingParts p) {
        TransactionCommands transactions = new TransactionCommands(p.tokens(), p.sessions());
        return Map.ofEntries(
                entry("CancelReserve", UnifiedCommand.of(Reserve.Cancellation.class, Reserve::cancel)),
                entry("RemoteStart", UnifiedCommand.of(TransactionCommands.Start.class, transactions::start)),
                entry("RemoteStop", UnifiedCommand.of(TransactionCommands.Stop.class, transactions::stop)),
                entry("Reserve", new Reserve(p.tokens())),
                entry("SetChargingLimit", new SetChargingLimit(transactions)),
                entry("SyncLocalList", new SyncLocalList(p.tokens(), p.localLists())));
    }

    private static Map<String, CommandEffect> effects(ChargingParts p) {
        return Map.<String, CommandEffect>ofEntries(
                entry("CancelReservation", p.reservations()::cancelled),
                entry("ClearChargingProfile", p.chargingProfiles()::cleared),
                entry("GetCompositeSchedule", p.chargingProfiles()::composed),
                entry("GetLocalListVersion", p.localLists()::versionRead),
                entry(
                        "GetTransactionStatus",
                        new TransactionStatusEffect(p.sessions(), p.platform().clock())),
                entry("RemoteStartTransaction", p.remoteStarts()),
                entry("RequestStartTransaction", p.remoteStarts()),
                entry("ReserveNow", p.reservations()),
                entry("SendLocalList", p.localLists()::sent),
                entry("SetChargingProfile", new SetChargingProfileEffect(p.chargingProfiles())),
                entry("UpdateDynamicSchedule", p.chargingProfiles()::updated));
    }
}
