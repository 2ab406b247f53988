package dev.ampwire.functions.stationcommands;

import static java.util.Map.entry;

import dev.ampwire.functions.devicemodel.VariableName;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Protocol;
import java.util.Map;

/** Lets a setting go by its 1.6 key or by its 2.x name on any version, where the two mean the same. */
final class ConfigKeys {
    private static final Map<String, String> IN_2X = Map.ofEntries(
            entry("AllowOfflineTxForUnknownId", "AuthCtrlr.OfflineTxForUnknownIdEnabled"),
            entry("AuthorizationCacheEnabled", "AuthCacheCtrlr.Enabled"),
            entry("AuthorizationKey", "SecurityCtrlr.BasicAuthPassword"),
            entry("AuthorizeRemoteTxRequests", "AuthCtrlr.AuthorizeRemoteStart"),
            entry("ClockAlignedDataInterval", "AlignedDataCtrlr.Interval"),
            entry("ConnectionTimeOut", "TxCtrlr.EVConnectionTimeOut"),
            entry("CpoName", "SecurityCtrlr.OrganizationName"),
            entry("HeartbeatInterval", "OCPPCommCtrlr.HeartbeatInterval"),
            entry("LocalAuthListEnabled", "LocalAuthListCtrlr.Enabled"),
            entry("LocalAuthorizeOffline", "AuthCtrlr.LocalAuthorizeOffline"),
            entry("LocalPreAuthorize", "AuthCtrlr.LocalPreAuthorize"),
            entry("MaxEnergyOnInvalidId", "TxCtrlr.MaxEnergyOnInvalidId"),
            entry("MeterValueSampleInterval", "SampledDataCtrlr.TxUpdatedInterval"),
            entry("MeterValuesAlignedData", "AlignedDataCtrlr.Measurands"),
            entry("MeterValuesSampledData", "SampledDataCtrlr.TxUpdatedMeasurands"),
            entry("ResetRetries", "OCPPCommCtrlr.ResetRetries"),
            entry("SecurityProfile", "SecurityCtrlr.SecurityProfile"),
            entry("SendLocalListMaxLength", "LocalAuthListCtrlr.ItemsPerMessage"),
            entry("StopTransactionOnEVSideDisconnect", "TxCtrlr.StopTxOnEVSideDisconnect"),
            entry("StopTransactionOnInvalidId", "TxCtrlr.StopTxOnInvalidId"),
            entry("StopTxnSampledData", "SampledDataCtrlr.TxEndedMeasurands"),
            entry("TransactionMessageAttempts", "OCPPCommCtrlr.MessageAttempts[TransactionEvent]"),
            entry("TransactionMessageRetryInterval", "OCPPCommCtrlr.MessageAttemptInterval[TransactionEvent]"),
            entry("UnlockConnectorOnEVSideDisconnect", "OCPPCommCtrlr.UnlockOnEVSideDisconnect"),
            entry("WebSocketPingInterval", "OCPPCommCtrlr.WebSocketPingInterval"));

    private ConfigKeys() {}

    static String in16(String key) {
        return IN_2X.entrySet().stream()
                .filter(pair -> pair.getValue().equalsIgnoreCase(key))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(key);
    }

    static VariableName in2x(String key) {
        String name = IN_2X.entrySet().stream()
                .filter(pair -> pair.getKey().equalsIgnoreCase(key))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(key);
        return VariableName.parse(name)
                .orElseThrow(() -> Problem.invalid(
                        "payload", "'" + key + "' has no counterpart in OCPP 2.x; write it as Component.Variable"));
    }

    /** The name that a station of this version knows it by. */
    static String on(Protocol protocol, String key) {
        return protocol.is16() ? in16(key) : in2x(key).key();
    }
}
