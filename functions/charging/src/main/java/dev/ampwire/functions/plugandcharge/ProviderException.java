package dev.ampwire.functions.plugandcharge;

/** The provider gave no contract that can be passed on. */
final class ProviderException extends Exception {
    private final StatusInfo statusInfo;

    ProviderException(StatusInfo statusInfo) {
        super(statusInfo.additionalInfo());
        this.statusInfo = statusInfo;
    }

    ProviderException(String reasonCode, String why) {
        this(new StatusInfo(reasonCode, why));
    }

    StatusInfo statusInfo() {
        return statusInfo;
    }
}
