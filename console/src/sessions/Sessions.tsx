import { api, body } from "../api/client";
import { ActionButton } from "../parts/ActionButton";
import { ChoiceFilter, DateFilter, oneOf, TextFilter } from "../parts/Filter";
import { Page, Panel } from "../parts/Page";
import { useRoute } from "../shell/route";
import { FLAGS } from "./flags";
import { DoubtList, SessionList, type SessionQuery } from "./SessionList";

const DOUBTS = ["held", "doubted"] as const;
const STATES = ["active", "completed", "unmatched", "attached"] as const;

/** Midnight in the browser's time zone, so many days after the date. */
function midnight(date: string | undefined, days = 0) {
  const time = new Date(`${date}T00:00`);
  time.setDate(time.getDate() + days);
  return time.toJSON() ?? undefined;
}

/** A plain link would save a refusal as the file. */
async function download(query: SessionQuery) {
  const file = await body(api.GET("/sessions.csv", { params: { query }, parseAs: "blob" }));
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: "sessions.csv",
  });
  link.click();
  URL.revokeObjectURL(link.href);
}

export function Sessions() {
  const { stationId, idToken, state, flag, from, to } = useRoute().filters;
  const times = { from: from && midnight(from), to: to && midnight(to, 1) };
  const query = { stationId, idToken, flag, state: oneOf(STATES, state), ...times };
  const doubts = oneOf(DOUBTS, state);
  return (
    <Page title="Sessions" actions={!doubts && <ActionButton reads label="Export CSV" run={() => download(query)} />}>
      <Panel
        flush
        actions={
          <>
            <ChoiceFilter name="state" label="Any state" options={[...DOUBTS, ...STATES]} />
            {!doubts && (
              <>
                <ChoiceFilter name="flag" label="Any flag" options={FLAGS} />
                <TextFilter name="stationId" label="Station ID" width={160} />
                <TextFilter name="idToken" label="Token" width={160} />
              </>
            )}
            <DateFilter name="from" label="From" />
            <DateFilter name="to" label="To" />
          </>
        }
      >
        {doubts ? <DoubtList of={doubts} query={times} /> : <SessionList query={query} />}
      </Panel>
    </Page>
  );
}
