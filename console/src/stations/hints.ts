import type { Hint } from "../forms/Field";
import { useTariffHint } from "../tariffs/hint";

export const PROFILES: Record<string, string> = {
  0: "0: no password",
  1: "1: password",
  2: "2: TLS and password",
  3: "3: TLS and client certificate",
};

export function useStationHints() {
  return {
    securityProfile: { options: PROFILES, required: true, description: "" },
    tariffId: useTariffHint(),
    timeZone: { suggestions: [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])] },
    validation: { description: "Lenient repairs a message whose meaning is clear, and strict refuses it." },
    maxWatts: { label: "Maximum power in watts" },
    test: { label: "Test station" },
  } satisfies Record<string, Hint>;
}
