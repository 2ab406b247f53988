import { Text } from "@mantine/core";
import { api, byId, type Schemas } from "../api/client";
import { ActionButton, inRow } from "../parts/ActionButton";
import { energy, joined, moment, money } from "../parts/format";
import { Lines, Panel } from "../parts/Page";

type Bill = Schemas["Bill"];

export const proposed = ({ energyWh, cost }: Schemas["Proposal"]) =>
  joined(energy(energyWh), cost && money(cost.inclVat, cost.currency));

/** What disagrees about a session, and its likeliest figures. */
export function Doubt({ bill }: { bill: Bill }) {
  const { doubt, proposal } = bill;
  return (
    doubt && (
      <Panel title="In doubt" actions={<Accept bill={bill} />}>
        <Text mb={proposal ? "xs" : 0}>{doubt}</Text>
        {proposal && (
          <Lines below={`From ${moment(proposal.startedAt)} to ${moment(proposal.endedAt)}`}>
            Proposed: {proposed(proposal)}
          </Lines>
        )}
      </Panel>
    )
  );
}

export function Accept({ bill: { session, state, proposal }, small }: { bill: Bill; small?: boolean }) {
  const request = { ...byId(session.id), body: { acceptProposal: true } };
  const bills = (state === "held" || state === "billed") && proposal?.cost;
  return (
    proposal &&
    session.state === "completed" && (
      <ActionButton
        {...(small ? inRow : { variant: "filled" })}
        label="Accept"
        done={`${proposed(proposal)} is now on record.`}
        run={async () => {
          await (bills ? api.POST("/sessions/{id}/bill", request) : api.POST("/sessions/{id}/close", request));
        }}
      />
    )
  );
}
