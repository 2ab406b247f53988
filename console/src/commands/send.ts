import { api, body, byId, type Schemas } from "../api/client";

/** The unified commands, which work on every OCPP version. Each has a schema named after it. */
export const COMMANDS = {
  RemoteStart: "Start a session",
  RemoteStop: "Stop a session",
  Unlock: "Unlock a connector",
  Reset: "Restart",
  Availability: "Set availability",
  SetChargingLimit: "Limit charging",
  Reserve: "Reserve",
  CancelReserve: "Cancel a reservation",
  Trigger: "Ask for a message",
  GetConfig: "Read configuration",
  SetConfig: "Change configuration",
  SyncLocalList: "Send token list",
  ClearCache: "Clear the token cache",
  GetLog: "Fetch logs",
  UpdateFirmware: "Update firmware",
} as const;

export type CommandName = keyof typeof COMMANDS;

export function send(stationId: string, command: string, payload: object) {
  return body(api.POST("/stations/{id}/commands", { ...byId(stationId), body: { command, payload: { ...payload } } }));
}

const AGREEMENTS = ["Accepted", "Unlocked", "Scheduled", "RebootRequired", "AcceptedCanceled"];

/** How a command ended, in a word, and whether the station went along. */
export function outcomeOf({ state, result, error }: Schemas["Command"]) {
  const status = typeof result?.status === "string" ? result.status : undefined;
  if (state !== "completed") return { tone: state, word: error?.errorCode, agreed: false };
  const agreed = status === undefined || AGREEMENTS.includes(status);
  return { tone: agreed ? "accepted" : "rejected", word: status ?? "Answered", agreed };
}

/** Sends a command, and fails unless the station agrees to it. */
export async function sendOrThrow<Name extends CommandName>(
  stationId: string,
  name: Name,
  payload: Schemas[`${Name}Command`],
) {
  const command = await send(stationId, name, payload);
  const { agreed, word } = outcomeOf(command);
  if (!agreed)
    throw new Error(
      command.error?.errorDescription || (word ? `The station answered ${word}.` : "The station has not answered yet."),
    );
}
