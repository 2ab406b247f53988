import { Button, Group, Modal, SimpleGrid, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { useDisclosure, useInputState } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, type Schemas } from "../api/client";
import { inRow } from "../parts/ActionButton";
import { Json } from "../parts/Code";
import { moment } from "../parts/format";
import { List } from "../parts/List";
import { Failure } from "../parts/Loaded";
import { Lines, Panel } from "../parts/Page";
import { useCaller } from "../shell/caller";
import { CommandButton, CommandStatus, Outcome } from "./CommandButton";
import { COMMANDS, type CommandName, send } from "./send";

const tile = { variant: "default", size: "xs", justify: "flex-start" } as const;

export function Commands({ stationId }: { stationId: string }) {
  const [shown, setShown] = useState<Schemas["Command"]>();
  const [writing, native] = useDisclosure();
  return (
    <Stack>
      {useCaller().mayChange && (
        <Panel title="Send a command" about="These work on every OCPP version">
          <SimpleGrid cols={{ base: 2, md: 4 }} spacing="xs">
            {(Object.keys(COMMANDS) as CommandName[]).map((command) => (
              <CommandButton key={command} stationId={stationId} command={command} button={tile} />
            ))}
            <Button {...tile} onClick={native.open}>
              Any OCPP action
            </Button>
          </SimpleGrid>
        </Panel>
      )}
      <Panel title="Recent commands" flush>
        <List
          name={["commands", stationId]}
          read={(query) => api.GET("/stations/{id}/commands", { params: { path: { id: stationId }, query } })}
          rowKey={(command) => command.id}
          empty="No command has been sent to this station."
          columns={[
            {
              title: "Command",
              cell: ({ command, action }) => <Lines below={action !== command && action}>{command}</Lines>,
            },
            { title: "Outcome", cell: (command) => <CommandStatus command={command} /> },
            { title: "Asked", wide: true, cell: (command) => moment(command.createdAt) },
            {
              title: "Latency",
              wide: true,
              right: true,
              cell: ({ latencyMs }) => (latencyMs === null ? null : `${latencyMs} ms`),
            },
            {
              title: "",
              right: true,
              cell: (command) => (
                <Button {...inRow} onClick={() => setShown(command)}>
                  Details
                </Button>
              ),
            },
          ]}
        />
      </Panel>
      <Modal opened={shown !== undefined} onClose={() => setShown(undefined)} title={shown?.command} size="lg">
        {shown && (
          <Stack gap="xs">
            <Text fw={500}>Payload</Text>
            <Json value={shown.payload} />
            <Outcome command={shown} />
          </Stack>
        )}
      </Modal>
      <Modal opened={writing} onClose={native.close} title="Any OCPP action" size="lg">
        <NativeCommand stationId={stationId} />
      </Modal>
    </Stack>
  );
}

function NativeCommand({ stationId }: { stationId: string }) {
  const [action, setAction] = useInputState("");
  const [payload, setPayload] = useInputState("{}");
  const sending = useMutation({ mutationFn: async () => send(stationId, action.trim(), JSON.parse(payload)) });
  return (
    <Stack
      component="form"
      gap="sm"
      onSubmit={(event) => {
        event.preventDefault();
        sending.mutate();
      }}
    >
      <TextInput
        label="Action"
        placeholder="DataTransfer"
        required
        data-autofocus
        value={action}
        onChange={setAction}
      />
      <Textarea
        label="Payload"
        description="JSON, in the station's OCPP version. It is checked before it is sent."
        rows={8}
        classNames={{ input: "mono" }}
        spellCheck={false}
        value={payload}
        onChange={setPayload}
      />
      <Failure error={sending.error} />
      {sending.data && <Outcome command={sending.data} />}
      <Group justify="flex-end">
        <Button type="submit" loading={sending.isPending}>
          Send
        </Button>
      </Group>
    </Stack>
  );
}
