import { Button, Group, Modal } from "@mantine/core";
import { useState } from "react";
import { api, body, byId, type Schemas } from "../api/client";
import { useRead } from "../api/reads";
import { FormButton } from "../forms/Form";
import { ActionButton, inRow } from "../parts/ActionButton";
import { ShownOnce } from "../parts/Code";
import { ChoiceFilter, oneOf } from "../parts/Filter";
import { clock, joined, moment, number } from "../parts/format";
import { List, Rows } from "../parts/List";
import { Failure } from "../parts/Loaded";
import { Lines, Page, Panel } from "../parts/Page";
import { Status } from "../parts/Status";
import { go, useRoute } from "../shell/route";
import { useWebhookHints } from "./Webhooks";

const STATUSES = ["pending", "delivered", "failed"] as const;

export function Deliveries({ id }: { id: string }) {
  const { data: webhook, error } = useRead(["webhook", id], () => api.GET("/webhooks/{id}", byId(id)));
  const status = oneOf(STATUSES, useRoute().filters.status);
  const [shown, setShown] = useState<Schemas["Delivery"]>();
  return (
    <Page
      title={webhook?.description ?? "Webhook"}
      parent="webhooks"
      status={webhook && <Status of={webhook.paused ? "paused" : "enabled"} />}
      about={webhook?.url}
      actions={webhook && <Manage webhook={webhook} />}
    >
      <Failure error={error} />
      <Panel
        title="Deliveries"
        flush
        actions={
          <>
            <ChoiceFilter name="status" label="Any status" options={STATUSES} />
            <ActionButton
              size="xs"
              label="Replay all failed"
              confirm="Every failed delivery in the log is sent again, under its old ID."
              run={() => body(api.POST("/webhooks/{id}/replay", { ...byId(id), body: {} }))}
              done={({ replayed, more }) =>
                `${number(replayed)} queued again.${more ? " There are more: replay once again." : ""}`
              }
            />
          </>
        }
      >
        <List
          name={["deliveries", id, status]}
          every={3000}
          read={(page) =>
            api.GET("/webhooks/{id}/deliveries", { params: { path: { id }, query: { status, ...page } } })
          }
          rowKey={(delivery) => delivery.id}
          empty="No deliveries."
          columns={[
            {
              title: "Event",
              cell: (delivery) => <Lines below={moment(delivery.eventAt)}>{delivery.eventType}</Lines>,
            },
            {
              title: "Status",
              cell: ({ status, error, nextAttemptAt }) => (
                <Lines below={joined(error, nextAttemptAt && `next try ${moment(nextAttemptAt)}`)}>
                  <Status of={status} />
                </Lines>
              ),
            },
            { title: "Event ID", wide: true, cell: (delivery) => <span className="mono">{delivery.eventId}</span> },
            { title: "Attempts", wide: true, right: true, cell: (delivery) => delivery.attempts },
            {
              title: "",
              right: true,
              cell: (delivery) => (
                <Group gap={4} justify="flex-end">
                  {delivery.log.length > 0 && (
                    <Button {...inRow} color="gray" onClick={() => setShown(delivery)}>
                      Log
                    </Button>
                  )}
                  <ActionButton
                    {...inRow}
                    label="Replay"
                    done="Queued again."
                    run={() =>
                      api.POST("/webhooks/{id}/deliveries/{eventId}/replay", {
                        params: { path: { id, eventId: delivery.eventId } },
                      })
                    }
                  />
                </Group>
              ),
            },
          ]}
        />
      </Panel>
      <Modal opened={shown !== undefined} onClose={() => setShown(undefined)} title="Attempts" size="lg">
        <Rows
          items={shown?.log ?? []}
          rowKey={(attempt) => attempt.at}
          columns={[
            { title: "Time", cell: ({ at }) => `${new Date(at).toLocaleDateString()} ${clock(at)}` },
            { title: "Answer", cell: (attempt) => attempt.error ?? attempt.status },
            { title: "Took", right: true, cell: (attempt) => `${number(attempt.durationMs)} ms` },
          ]}
        />
      </Modal>
    </Page>
  );
}

function Manage({ webhook }: { webhook: Schemas["Webhook"] }) {
  const it = byId(webhook.id);
  const button = { variant: "default" };
  return (
    <>
      <ActionButton
        variant="filled"
        label="Send test"
        done="A test event is on its way."
        run={() => api.POST("/webhooks/{id}/test", it)}
      />
      <ActionButton
        label={webhook.paused ? "Resume" : "Pause"}
        run={() => api.POST(webhook.paused ? "/webhooks/{id}/resume" : "/webhooks/{id}/pause", it)}
      />
      <FormButton
        label="Edit"
        title="Edit webhook"
        button={button}
        schema="WebhookChange"
        verb="Save"
        initial={webhook}
        hints={useWebhookHints()}
        fields={["url", "description", "events"]}
        more={["stationIds", "retry"]}
        submit={(change) => api.PATCH("/webhooks/{id}", { ...it, body: { ...change, events: change.events ?? ["*"] } })}
      />
      <FormButton
        label="New secret"
        button={button}
        schema="SecretRotation"
        verb="Replace"
        intro="Until the overlap ends, both secrets sign."
        submit={(rotation) => body(api.POST("/webhooks/{id}/rotate-secret", { ...it, body: rotation }))}
        outcome={({ secret }) => <ShownOnce label="Signing secret" value={secret ?? ""} />}
      />
      <ActionButton
        label="Remove"
        confirm="Its pending deliveries are discarded."
        run={() => api.DELETE("/webhooks/{id}", it).then(() => go("webhooks"))}
      />
    </>
  );
}
