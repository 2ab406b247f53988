import type { Charger } from "./Charger";
import type { Payload } from "./OcppClient";

/** Agrees, and acts once the answer has gone out, as OCPP asks. */
function accept(act: () => void, status = "Accepted") {
  setTimeout(act);
  return { status };
}

const REJECTED = { status: "Rejected" };

/** The answer to a command on any version, or undefined for one that the virtual charger lacks. */
export function handleCommand(charger: Charger, action: string, payload: Payload): Payload | undefined {
  switch (action) {
    case "RemoteStartTransaction":
    case "RequestStartTransaction": {
      const token = String(payload.idTag ?? (payload.idToken as Payload).idToken);
      return charger.canStart ? accept(() => charger.start(token, payload.remoteStartId)) : REJECTED;
    }
    case "RemoteStopTransaction":
    case "RequestStopTransaction":
      return charger.transaction?.id() === payload.transactionId ? accept(() => charger.stop("Remote")) : REJECTED;
    case "UnlockConnector":
      return accept(() => charger.stop("Other"), "Unlocked");
    case "Reset":
      return accept(() => {
        charger.stop("Other");
        charger.boot();
      });
    case "ChangeAvailability":
      return accept(
        () => charger.setOperative((payload.type ?? payload.operationalStatus) === "Operative"),
        charger.transaction ? "Scheduled" : "Accepted",
      );
    case "TriggerMessage":
      return trigger(charger, payload.requestedMessage);
    default:
      return undefined;
  }
}

function trigger(charger: Charger, message: unknown) {
  if (message === "Heartbeat") return accept(() => charger.heartbeat());
  if (message === "StatusNotification") return accept(() => charger.reportStatus());
  return message === "BootNotification" ? accept(() => charger.boot()) : { status: "NotImplemented" };
}
