import { Anchor, SimpleGrid, Stack } from "@mantine/core";
import { api, byId, type Schemas } from "../api/client";
import { framesOf, useRefreshOn } from "../api/live";
import { BASE, pathOf } from "../api/paths";
import { useRead } from "../api/reads";
import { duration, energy, joined, moment, money, NONE, number, power, protocol, words } from "../parts/format";
import { Loaded } from "../parts/Loaded";
import { Facts, Lines, Link, Page, Panel, Stat } from "../parts/Page";
import { Status } from "../parts/Status";
import { CostBreakdown } from "../tariffs/CostBreakdown";
import { ChargingCurve } from "./ChargingCurve";
import { Doubt } from "./Doubt";
import { meaningOf } from "./flags";
import { SessionActions } from "./SessionActions";
import { secondsOf, stateOf } from "./SessionList";

type Bill = Schemas["Bill"];

const BILLING: Record<Bill["state"], string> = {
  open: "So far. It is billed when it has ended, and missing parts have had time to arrive.",
  held: "It is not billed until somebody reviews it.",
  billed: "A charge detail record has been issued.",
  waived: "Nobody pays for it.",
  unbilled: "It is not billed: its station is a test station or has no tariff, or there is nothing to pay.",
};

export default function Session({ id }: { id: string }) {
  const read = useRead(["bill", id], () => api.GET("/sessions/{id}/bill", byId(id)));
  const session = read.data?.session;
  useRefreshOn(session && !session.settledAt ? framesOf(session.stationId) : null);
  return (
    <Page
      title="Session"
      parent="sessions"
      status={session && <Status of={stateOf(session)} />}
      about={
        session && (
          <>
            <Link to={["stations", session.stationId]} /> ·{" "}
            {joined(session.evseId !== null && `EVSE ${session.evseId}`, moment(session.startedAt))}
          </>
        )
      }
      actions={read.data && <SessionActions bill={read.data} />}
    >
      <Loaded read={read} height={400}>
        {(bill) => (
          <>
            <Doubt bill={bill} />
            <Figures session={bill.session} />
            <div className="split">
              <Stack>
                <ChargingCurve session={bill.session} />
                <Panel title="Cost breakdown" about={BILLING[bill.state]} actions={<Status of={bill.state} />} flush>
                  {bill.breakdown && <CostBreakdown of={bill.breakdown} />}
                </Panel>
              </Stack>
              <Stack>
                <Flags flags={[...new Set([...bill.reasons, ...bill.session.flags])]} />
                <Details bill={bill} />
              </Stack>
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Figures({ session }: { session: Schemas["Session"] }) {
  const { cost, soc, socStart, energyAtLeastWh, waitingSeconds = 0 } = session;
  const parked = session.parkedSeconds - waitingSeconds;
  return (
    <SimpleGrid cols={{ base: 2, md: 4 }}>
      <Stat
        label="Energy"
        value={energy(session.energyWh)}
        note={
          energyAtLeastWh === null
            ? session.powerW !== null && `at ${power(session.powerW)}`
            : `at least ${energy(energyAtLeastWh)}`
        }
      />
      <Stat
        label="Duration"
        value={duration(secondsOf(session))}
        note={joined(
          parked > 0 && `${duration(parked)} parked`,
          waitingSeconds > 0 && `${duration(waitingSeconds)} waiting`,
        )}
      />
      <Stat
        label="Cost"
        value={money(cost?.inclVat, cost?.currency)}
        note={cost && `${money(cost.exclVat, cost.currency)} without VAT`}
      />
      <Stat
        label="Battery"
        value={soc === null ? NONE : `${number(soc)}%`}
        note={socStart === null ? "not reported" : `from ${number(socStart)}%`}
      />
    </SimpleGrid>
  );
}

function Flags({ flags }: { flags: string[] }) {
  return (
    flags.length > 0 && (
      <Panel title="Worth knowing" flush>
        {flags.map((flag) => (
          <div key={flag} className="line">
            <Lines below={meaningOf(flag)}>{words(flag)}</Lines>
          </div>
        ))}
      </Panel>
    )
  );
}

function Signature({ session: { id, signature = "none" } }: { session: Schemas["Session"] }) {
  return (
    <>
      <Status of={signature} /> ·{" "}
      <Anchor href={BASE + pathOf("/sessions/{id}/signed-readings", { id })} inherit>
        Transparency file
      </Anchor>
    </>
  );
}

function Details({ bill: { session, cdrId, waiver } }: { bill: Bill }) {
  const { review } = session;
  const meter = (wh: number | null) => (wh === null ? null : `${number(wh, 3)} Wh`);
  return (
    <Panel title="Details">
      <Facts
        of={{
          Token: joined(session.idToken, session.authorization) || null,
          "Started by": words(session.startSource),
          Started: moment(session.startedAt),
          Ended: moment(session.endedAt),
          "Stop reason": session.stopReason,
          "Meter at start": meter(session.meterStartWh),
          "Meter at stop": meter(session.meterStopWh),
          "Signed readings": session.signature === "none" ? undefined : <Signature session={session} />,
          Tariff: session.tariffId,
          Protocol: protocol(session.protocol),
          Transaction: <span className="mono">{session.transactionId}</span>,
          Session: <span className="mono">{session.id}</span>,
          Record: cdrId ? <span className="mono">{cdrId}</span> : undefined,
          Review: review
            ? joined(`${words(review.action)} by ${review.by}`, moment(review.at), review.note)
            : undefined,
          Waived: waiver ? joined(`By ${waiver.by}`, moment(waiver.at), waiver.note) : undefined,
        }}
      />
    </Panel>
  );
}
