import { Anchor, Box, Group, Paper, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { Fragment, type PropsWithChildren, type ReactNode } from "react";
import { href } from "../shell/route";
import { NONE, words } from "./format";

interface Heading extends PropsWithChildren {
  title: string;
  about?: ReactNode;
  actions?: ReactNode;
}

export function Page({
  title,
  about,
  actions,
  parent,
  status,
  children,
}: Heading & { parent?: string; status?: ReactNode }) {
  useDocumentTitle(`${title} · Ampwire`);
  return (
    <Stack maw={1400} mx="auto">
      <Group justify="space-between" align="flex-end" gap="sm">
        <Box miw={0}>
          {parent && (
            <Anchor href={href([parent])} fz="xs" c="dimmed">
              ‹ {words(parent)}
            </Anchor>
          )}
          <Group gap="sm">
            <Title order={1} fz={22} lts={-0.3}>
              {title}
            </Title>
            {status}
          </Group>
          {about && (
            <Text c="dimmed" component="div">
              {about}
            </Text>
          )}
        </Box>
        <Group gap="xs">{actions}</Group>
      </Group>
      {children}
    </Stack>
  );
}

/** A card. A flush one lets a table or list reach its edges. */
export function Panel({ title, about, actions, flush, children }: Partial<Heading> & { flush?: boolean }) {
  return (
    <Paper withBorder component="section" aria-label={title} style={{ overflow: "hidden" }}>
      {(title || actions) && (
        <Group justify="space-between" px="md" py="sm" gap="xs">
          {title && (
            <div>
              <Title order={2} fz="sm">
                {title}
              </Title>
              {about && (
                <Text size="xs" c="dimmed">
                  {about}
                </Text>
              )}
            </div>
          )}
          <Group gap="xs">{actions}</Group>
        </Group>
      )}
      <Box p={flush ? 0 : "md"} pt={title ? 0 : undefined}>
        {children}
      </Box>
    </Paper>
  );
}

export function Stat({ label, value, note }: { label: string; value: ReactNode; note?: ReactNode }) {
  return (
    <Paper withBorder p="md" component="section" aria-label={label}>
      <Text c="dimmed">{label}</Text>
      <Text fz={{ base: 21, sm: 26 }} fw={600} lts={-0.5} className="figure">
        {value}
      </Text>
      <Text size="xs" c="dimmed">
        {note}
      </Text>
    </Paper>
  );
}

/** A fact that is undefined is left out, and one that is null shows a dash. */
export function Facts({ of }: { of: Record<string, ReactNode> }) {
  return (
    <dl className="facts">
      {Object.entries(of)
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value ?? NONE}</dd>
          </Fragment>
        ))}
    </dl>
  );
}

export function Empty({ children }: PropsWithChildren) {
  return (
    <Text c="dimmed" ta="center" p="xl" component="div">
      {children}
    </Text>
  );
}

/** A line of text, with a quieter one below it. */
export function Lines({ children, below }: PropsWithChildren<{ below?: ReactNode }>) {
  return (
    <div>
      {children}
      {below && (
        <Text size="xs" c="dimmed">
          {below}
        </Text>
      )}
    </div>
  );
}

export function Link({ to, children }: PropsWithChildren<{ to: string[] }>) {
  return (
    <Anchor href={href(to)} fw={500}>
      {children ?? to.at(-1)}
    </Anchor>
  );
}
