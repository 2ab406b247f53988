import { type ButtonProps, Group, Stack, Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import type { Values } from "../forms/Field";
import { FormButton } from "../forms/Form";
import { Json } from "../parts/Code";
import { joined } from "../parts/format";
import { Status } from "../parts/Status";
import { COMMANDS, type CommandName, outcomeOf, send } from "./send";

const HINTS = {
  limit: { description: "Empty lifts the limit." },
  location: { label: "URL" },
  idToken: { label: "Token" },
  idTokens: { label: "Tokens" },
};

interface Props {
  stationId: string;
  command: CommandName;
  label?: string;
  initial?: Values;
  button?: ButtonProps;
}

export function CommandButton({ stationId, command, label = COMMANDS[command], initial, button }: Props) {
  return (
    <FormButton
      label={label}
      title={COMMANDS[command]}
      button={button}
      schema={`${command}Command`}
      verb="Send"
      hints={HINTS}
      initial={command === "Availability" ? { operative: true } : initial}
      submit={(payload) => send(stationId, command, payload)}
      outcome={(sent) => <Outcome command={sent} />}
    />
  );
}

export function CommandStatus({ command }: { command: Schemas["Command"] }) {
  const { tone, word } = outcomeOf(command);
  return <Status of={tone} label={word} />;
}

export function Outcome({ command }: { command: Schemas["Command"] }) {
  const answer = command.error ?? command.result;
  return (
    <Stack gap="xs">
      <Group justify="space-between">
        <CommandStatus command={command} />
        <Text c="dimmed">{joined(command.action, command.latencyMs !== null && `${command.latencyMs} ms`)}</Text>
      </Group>
      {answer ? (
        <Json value={answer} />
      ) : (
        <Text c="dimmed">No answer has come. The station's list of commands shows it when it does.</Text>
      )}
    </Stack>
  );
}
