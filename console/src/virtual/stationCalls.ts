import { randomHex } from "../parts/random";
import type { OcppClient, Payload } from "./OcppClient";

export type Protocol = "ocpp1.6" | "ocpp2.0.1" | "ocpp2.1";
export type Status = "Available" | "Preparing" | "Charging" | "Finishing" | "Faulted" | "Unavailable";
export type StopReason = "Local" | "Remote" | "EVDisconnected" | "Other";

export interface Reading {
  wh: number;
  watts: number;
  soc: number;
}

export interface Transaction {
  id: () => unknown;
  /** The token's status, once the start has been answered. */
  tokenStatus: Promise<string>;
  meter: (reading: Reading) => Promise<unknown>;
  stop: (reading: Reading, reason: StopReason) => Promise<unknown>;
}

/** What differs between the versions. */
export interface StationCalls {
  boot: (vendor: string) => Promise<Payload>;
  status: (status: Status) => Promise<unknown>;
  authorize: (token: string) => Promise<string>;
  start: (token: string, reading: Reading, remoteStartId?: unknown) => Transaction;
}

const MODEL = "Virtual charger";
const now = () => new Date().toISOString();
const verdictOf = (answer: Payload) =>
  ((answer.idTagInfo ?? answer.idTokenInfo) as { status: string } | undefined)?.status ?? "Accepted";

function measures({ wh, watts, soc }: Reading) {
  return [
    { measurand: "Energy.Active.Import.Register", value: Math.round(wh), unit: "Wh" },
    { measurand: "Power.Active.Import", value: Math.round(watts), unit: "W" },
    { measurand: "SoC", value: Math.floor(soc), unit: "Percent" },
  ];
}

function calls16(client: OcppClient): StationCalls {
  const call = (action: string, payload: Payload) => client.call(action, () => payload);
  return {
    boot: (vendor) => call("BootNotification", { chargePointVendor: vendor, chargePointModel: MODEL }),
    status: (status) =>
      call("StatusNotification", {
        connectorId: 1,
        status,
        errorCode: status === "Faulted" ? "GroundFailure" : "NoError",
        timestamp: now(),
      }),
    authorize: (idTag) => call("Authorize", { idTag }).then(verdictOf),
    start(idTag, { wh }) {
      let transactionId: unknown;
      const within = (action: string, payload: Payload) => client.call(action, () => ({ transactionId, ...payload }));
      return {
        id: () => transactionId,
        tokenStatus: call("StartTransaction", {
          connectorId: 1,
          idTag,
          meterStart: Math.round(wh),
          timestamp: now(),
        }).then((answer) => {
          transactionId = answer.transactionId;
          return verdictOf(answer);
        }),
        meter: (reading) =>
          within("MeterValues", {
            connectorId: 1,
            meterValue: [
              {
                timestamp: now(),
                sampledValue: measures(reading).map((measure) => ({ ...measure, value: String(measure.value) })),
              },
            ],
          }),
        stop: (reading, reason) =>
          within("StopTransaction", { meterStop: Math.round(reading.wh), timestamp: now(), reason }),
      };
    },
  };
}

const TRIGGERS: Record<StopReason, string> = {
  Local: "StopAuthorized",
  Remote: "RemoteStop",
  EVDisconnected: "EVCommunicationLost",
  Other: "AbnormalCondition",
};

function calls2(client: OcppClient): StationCalls {
  const call = (action: string, payload: Payload) => client.call(action, () => payload);
  const card = (idToken: string) => ({ idToken: { idToken, type: "ISO14443" } });
  return {
    boot: (vendorName) =>
      call("BootNotification", { reason: "PowerUp", chargingStation: { vendorName, model: MODEL } }),
    status: (status) =>
      call("StatusNotification", {
        evseId: 1,
        connectorId: 1,
        timestamp: now(),
        connectorStatus: ["Preparing", "Charging", "Finishing"].includes(status) ? "Occupied" : status,
      }),
    authorize: (token) => call("Authorize", card(token)).then(verdictOf),
    start(token, first, remoteStartId) {
      const transactionId = randomHex(8);
      let seqNo = 0;
      const event = (
        eventType: string,
        triggerReason: string,
        context: string,
        reading: Reading,
        info: Payload = {},
        rest: Payload = {},
      ) => {
        const timestamp = now();
        const sampledValue = measures(reading).map(({ unit, ...measure }) => ({
          ...measure,
          context,
          unitOfMeasure: { unit },
        }));
        return call("TransactionEvent", {
          eventType,
          triggerReason,
          timestamp,
          seqNo: seqNo++,
          evse: { id: 1, connectorId: 1 },
          transactionInfo: { transactionId, ...info },
          meterValue: [{ timestamp, sampledValue }],
          ...rest,
        });
      };
      return {
        id: () => transactionId,
        tokenStatus: event(
          "Started",
          remoteStartId === undefined ? "Authorized" : "RemoteStart",
          "Transaction.Begin",
          first,
          { chargingState: "Charging", remoteStartId },
          card(token),
        ).then(verdictOf),
        meter: (reading) => event("Updated", "MeterValuePeriodic", "Sample.Periodic", reading),
        stop: (reading, stoppedReason) =>
          event("Ended", TRIGGERS[stoppedReason], "Transaction.End", reading, { stoppedReason }),
      };
    },
  };
}

export const callsOf = (protocol: Protocol, client: OcppClient) =>
  protocol === "ocpp1.6" ? calls16(client) : calls2(client);
