package dev.ampwire.functions.reports;

import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;

/** The actions that need no more than the report log. */
public final class ReportsFeature implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        Reports.declareFixed(catalogue, "BatterySwap", "battery.swapped", Answer.EMPTY);
        Reports.declareFixed(catalogue, "DataTransfer", "data.transferred", Answer.status("UnknownVendorId"));
        Reports.declareFixed(catalogue, "NotifyDERAlarm", "der.alarm", Answer.EMPTY);
        Reports.declareFixed(catalogue, "NotifyDERStartStop", "der.switched", Answer.EMPTY);
        Reports.declareFixed(catalogue, "NotifyPeriodicEventStream", "stream.data", Answer.EMPTY);
        Reports.declareFixed(catalogue, "NotifyPriorityCharging", "charging.prioritized", Answer.EMPTY);
        Reports.declareFixed(catalogue, "NotifySettlement", "payment.settled", Answer.EMPTY);
        Reports.declare(catalogue, "VatNumberValidation", "payment.vat-checked", backend -> new VatNumberValidation());
    }
}
