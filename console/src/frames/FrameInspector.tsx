import { Badge, Box, Button, Checkbox, Group, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useInfiniteQuery } from "@tanstack/react-query";
import { ArrowDownLeft, ArrowUpRight, Cable } from "lucide-react";
import { memo, useState } from "react";
import { api, body } from "../api/client";
import { framesOf, useStream } from "../api/live";
import { Json } from "../parts/Code";
import { clock, joined, moment, number } from "../parts/format";
import { Loaded } from "../parts/Loaded";
import { Empty, Panel } from "../parts/Page";
import { Live } from "../parts/Status";
import { type Exchange, type Frame, indented, isError, latencyMs, pair } from "./exchanges";

const MAX_LIVE_FRAMES = 600;

/** A station's frames as they happen, on top of pages from its log. */
export function FrameInspector({ stationId }: { stationId: string }) {
  const [search, setSearch] = useInputState("");
  const [errorsOnly, setErrorsOnly] = useInputState(false);
  const [frozen, setFrozen] = useState<Frame[]>();
  const [streamed, setStreamed] = useState<Frame[]>([]);
  const live = useStream<Frame[]>(framesOf(stationId), (news) =>
    setStreamed((known) => [...known, ...news].slice(-MAX_LIVE_FRAMES)),
  );
  const log = useInfiniteQuery({
    queryKey: ["frames", stationId],
    queryFn: ({ pageParam }) =>
      body(
        api.GET("/stations/{id}/frames", {
          params: { path: { id: stationId }, query: { limit: 30, cursor: pageParam || undefined } },
        }),
      ),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    refetchInterval: false,
    gcTime: 0,
  });

  // Once live frames have been dropped, the log's older pages would follow after a gap.
  const overflowed = streamed.length === MAX_LIVE_FRAMES;
  const frames = [...(overflowed ? [] : (log.data?.pages ?? []).flatMap((page) => page.items)), ...streamed];
  const matches = ({ first, answer }: Exchange) =>
    `${first.action} ${first.payload} ${answer?.payload ?? ""}`.toLowerCase().includes(search.toLowerCase());
  const shown = pair(frozen ?? frames).filter((exchange) => matches(exchange) && (!errorsOnly || isError(exchange)));

  return (
    <Panel
      title="Frames"
      about="Newest first, with secrets masked"
      flush
      actions={
        <>
          {!frozen && <Live when={live} />}
          <TextInput
            type="search"
            size="xs"
            w={112}
            aria-label="Filter frames"
            placeholder="Filter frames"
            value={search}
            onChange={setSearch}
          />
          <Checkbox size="xs" label="Errors" checked={errorsOnly} onChange={setErrorsOnly} />
          <Button size="xs" variant="default" onClick={() => setFrozen(frozen ? undefined : frames)}>
            {frozen ? "Resume" : "Pause"}
          </Button>
        </>
      }
    >
      <Loaded read={log}>
        {() =>
          shown.length ? (
            shown.map((exchange) => (
              <Row key={exchange.key} first={exchange.first} call={exchange.call} answer={exchange.answer} />
            ))
          ) : (
            <Empty>{frames.length ? "None of the loaded frames matches." : "No frames yet."}</Empty>
          )
        }
      </Loaded>
      {log.hasNextPage && !overflowed && !frozen && (
        <div className="line">
          <Button size="xs" variant="default" loading={log.isFetchingNextPage} onClick={() => log.fetchNextPage()}>
            Load older
          </Button>
        </div>
      )}
    </Panel>
  );
}

const Row = memo(function Row(exchange: Omit<Exchange, "key">) {
  const [open, setOpen] = useState(false);
  const { first, call, answer } = exchange;
  const latency = latencyMs(exchange);
  const fromStation = (first.direction === "up") === (call !== undefined);
  const [Icon, origin, color] =
    first.type === "presence"
      ? [Cable, "Connection", "gray"]
      : fromStation
        ? [ArrowUpRight, "From the station", "teal"]
        : [ArrowDownLeft, "To the station", "blue"];
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="line mantine-focus-auto">
        <Group gap="sm" wrap="nowrap" className="figure">
          <Text size="xs" c="dimmed" flex="none">
            {clock(first.at)}
          </Text>
          <Box c={`${color}.6`} display="flex" title={origin}>
            <Icon size={15} aria-label={origin} />
          </Box>
          <Text fw={500} truncate w={{ md: 190 }} flex={{ base: 1, md: "none" }}>
            {first.action}
          </Text>
          <Text size="xs" c="dimmed" ff="monospace" truncate flex={1} visibleFrom="md">
            {first.payload.slice(0, 200)}
          </Text>
          {isError(exchange) && <Badge color="red">Error</Badge>}
          {first.type === "request" && !answer && <Badge color="yellow">No answer</Badge>}
          {latency !== undefined && (
            <Text size="xs" c="dimmed" flex="none" miw={48} ta="right">
              {number(latency)} ms
            </Text>
          )}
        </Group>
      </summary>
      {open && (
        <SimpleGrid cols={{ base: 1, md: 2 }} px="md" pb="sm" spacing="sm">
          {call && <Payload label={origin} frame={call} />}
          {answer && <Payload label="Answer" frame={answer} />}
        </SimpleGrid>
      )}
    </details>
  );
});

function Payload({ label, frame }: { label: string; frame: Frame }) {
  return (
    <div>
      <Text size="xs" c="dimmed" my={4}>
        {joined(
          label,
          moment(frame.at),
          frame.stationMessageId && `ID ${frame.stationMessageId}`,
          frame.clipped && "cut short",
        )}
      </Text>
      <Json value={indented(frame.payload)} />
    </div>
  );
}
