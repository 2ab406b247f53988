package dev.ampwire.functions.ocpi;

/** Answers a partner's requests to one OCPI module, in every version. */
public interface ModuleHandler {
    /** May throw an {@link OcpiException} or a {@code Problem}. */
    OcpiCall.Result answer(OcpiCall call);
}
