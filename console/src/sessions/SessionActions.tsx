import { api, byId, type Schemas } from "../api/client";
import { useRead } from "../api/reads";
import { sendOrThrow } from "../commands/send";
import { FormButton } from "../forms/Form";
import { ActionButton } from "../parts/ActionButton";
import { joined, moment } from "../parts/format";
import { useTariffHint } from "../tariffs/hint";

const button = { variant: "default" };
const energyWh = { label: "Energy, in Wh" };

/** What can be done about a session in its state. */
export function SessionActions({ bill: { session, state, proposal } }: { bill: Schemas["Bill"] }) {
  const it = byId(session.id);
  const tariffId = useTariffHint();
  const completed = session.state === "completed";
  const billable = completed && !session.test && state !== "open";
  return (
    <>
      {session.state === "active" && (
        <ActionButton
          variant="filled"
          label="Stop charging"
          confirm="The station is asked to end this session."
          done="The station is stopping the session."
          run={() => sendOrThrow(session.stationId, "RemoteStop", { sessionId: session.id })}
        />
      )}
      {session.state === "unmatched" && <Attach stop={session} />}
      {billable && (
        <FormButton
          label={state === "billed" ? "Bill again" : "Bill"}
          button={state === "held" && !proposal ? undefined : button}
          schema="BillApproval"
          fields={["energyWh", "endedAt", "tariffId", "note"]}
          verb="Bill"
          hints={{ energyWh, tariffId }}
          intro="A record that has been issued and is now wrong is credited, and a new one follows."
          submit={(body) => api.POST("/sessions/{id}/bill", { ...it, body })}
        />
      )}
      {billable && (state === "held" || state === "billed") && (
        <FormButton
          label="Waive"
          button={button}
          schema="BillWaiver"
          verb="Waive"
          intro="Nobody pays for this session. A record that has been issued is credited."
          submit={(body) => api.POST("/sessions/{id}/waive", { ...it, body })}
        />
      )}
      {session.state !== "attached" && (
        <FormButton
          label={completed ? "Correct" : "Close by hand"}
          button={button}
          schema="SessionClosing"
          fields={["endedAt", "energyWh", "note"]}
          verb="Save"
          hints={{ energyWh }}
          intro="This changes the record, and sends nothing to the station. If its own stop comes later, that replaces these figures."
          submit={(body) => api.POST("/sessions/{id}/close", { ...it, body })}
        />
      )}
    </>
  );
}

function Attach({ stop }: { stop: Schemas["Session"] }) {
  const query = { stationId: stop.stationId };
  const sessions =
    useRead(["attachable", query], () => api.GET("/sessions", { params: { query } }), false).data?.items ?? [];
  const options = sessions
    .filter(({ state, flags }) => state === "active" || flags.includes("missing-stop"))
    .map(({ id, startedAt, evseId, idToken }) => [
      id,
      joined(moment(startedAt), `EVSE ${evseId ?? "unknown"}`, idToken),
    ]);
  return (
    <FormButton
      label="Attach to a session"
      schema="SessionAttaching"
      verb="Attach"
      fields={["note"]}
      extra={{ id: { label: "Session that lacks its stop", options: Object.fromEntries(options) } }}
      submit={(body, { id }) =>
        api.POST("/sessions/{id}/attach", { ...byId(id), body: { ...body, unmatchedId: stop.id } })
      }
    />
  );
}
