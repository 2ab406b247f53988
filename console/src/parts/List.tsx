import { Box, Button, Group, Table } from "@mantine/core";
import { hashKey, keepPreviousData, type QueryKey, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { body, type Reply } from "../api/client";
import { useRoute } from "../shell/route";
import { NONE } from "./format";
import { Loaded } from "./Loaded";
import { Empty } from "./Page";

export interface Column<T> {
  title: string;
  cell: (item: T) => ReactNode;
  right?: boolean;
  /** Left out on a phone. */
  wide?: boolean;
}

interface RowsProps<T> {
  columns: Column<T>[];
  rowKey: (item: T) => string;
}

export function Rows<T>({ items, columns, rowKey }: RowsProps<T> & { items: T[] }) {
  const layout = ({ right, wide }: Column<T>) =>
    ({
      ta: right ? "right" : undefined,
      visibleFrom: wide ? "md" : undefined,
      px: { base: 8, sm: "md" },
      className: right ? "figure" : undefined,
    }) as const;
  return (
    <Box style={{ overflowX: "auto" }}>
      <Table verticalSpacing={8} borderColor="var(--line)" highlightOnHover highlightOnHoverColor="var(--canvas)">
        <Table.Thead>
          <Table.Tr>
            {columns.map((column) => (
              <Table.Th key={column.title} {...layout(column)} fw={500}>
                {column.title}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {items.map((item) => (
            <Table.Tr key={rowKey(item)}>
              {columns.map((column) => (
                <Table.Td key={column.title} {...layout(column)}>
                  {column.cell(item) ?? NONE}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Box>
  );
}

interface Props<T> extends RowsProps<T> {
  /** Names the list, with everything that selects its items. */
  name: QueryKey;
  read: (page: { limit: number; cursor?: string }) => Reply<{ items: T[]; nextCursor: string | null }>;
  empty: ReactNode;
  /** Shows only so many, and no further pages. */
  first?: number;
  /** How often to read it again, in milliseconds. */
  every?: number;
}

/** One page of a list that the server pages. Other filters start it again at its first page. */
export function List<T>({ name, read, empty, first, every, ...rows }: Props<T>) {
  const list = hashKey(name);
  const [visited, setVisited] = useState({ list, cursors: [] as string[] });
  const cursors = visited.list === list ? visited.cursors : [];
  const filtered = Object.keys(useRoute().filters).length > 0;
  const page = useQuery({
    queryKey: [...name, first, cursors.at(-1)],
    queryFn: () => body(read({ limit: first ?? 25, cursor: cursors.at(-1) })),
    placeholderData: keepPreviousData,
    // A filter can make the server look at thousands of items for one page.
    refetchInterval: filtered ? 60_000 : (every ?? 10_000),
  });
  const turn = (label: string, to: string[] | false) => (
    <Button
      size="xs"
      variant="default"
      disabled={!to || page.isPlaceholderData}
      onClick={() => to && setVisited({ list, cursors: to })}
    >
      {label}
    </Button>
  );

  return (
    <Loaded read={page}>
      {({ items, nextCursor }) => (
        <>
          {items.length > 0 ? (
            <Rows items={items} {...rows} />
          ) : (
            <Empty>
              {nextCursor
                ? "Nothing so far. The next page searches further."
                : cursors.length
                  ? "There are no more."
                  : empty}
            </Empty>
          )}
          {!first && (nextCursor || cursors.length > 0) && (
            <div className="line">
              <Group justify="flex-end" gap="xs">
                <Box c="dimmed" fz="xs">
                  Page {cursors.length + 1}
                </Box>
                {turn("Previous", cursors.length > 0 && cursors.slice(0, -1))}
                {turn("Next", nextCursor !== null && [...cursors, nextCursor])}
              </Group>
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}
