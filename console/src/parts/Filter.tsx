import { NativeSelect, TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { Search } from "lucide-react";
import { useEffect, useState } from "react";
import { useRoute } from "../shell/route";
import { words } from "./format";

// Each of these edits one filter in the page's address.

interface Props {
  name: string;
  label: string;
}

export function TextFilter({ name, label, width = 220 }: Props & { width?: number }) {
  const { filters, setFilters } = useRoute();
  const applied = filters[name] ?? "";
  const [text, setText] = useState(applied);
  const apply = useDebouncedCallback((value: string) => setFilters({ [name]: value }), 300);
  useEffect(() => setText(applied), [applied]);
  return (
    <TextInput
      type="search"
      size="xs"
      w={width}
      aria-label={label}
      placeholder={label}
      leftSection={<Search size={14} />}
      value={text}
      onChange={({ target }) => {
        setText(target.value);
        apply(target.value);
      }}
    />
  );
}

export function ChoiceFilter({
  name,
  label,
  options,
}: Props & { options: readonly string[] | Record<string, string> }) {
  const { filters, setFilters } = useRoute();
  const pairs = Array.isArray(options) ? options.map((value) => [value, words(value)]) : Object.entries(options);
  return (
    <NativeSelect
      size="xs"
      maw={170}
      aria-label={label}
      value={filters[name] ?? ""}
      onChange={({ target }) => setFilters({ [name]: target.value })}
      data={[{ value: "", label }, ...pairs.map(([value, text]) => ({ value, label: text }))]}
    />
  );
}

export function DateFilter({ name, label }: Props) {
  const { filters, setFilters } = useRoute();
  return (
    <TextInput
      type="date"
      w={160}
      size="xs"
      aria-label={label}
      leftSection={label}
      leftSectionWidth={44}
      leftSectionProps={{ style: { fontSize: 12 } }}
      value={filters[name] ?? ""}
      onChange={({ target }) => setFilters({ [name]: target.value })}
    />
  );
}

/** The filter's value, if it is one of these. */
export const oneOf = <T extends string>(options: readonly T[], value?: string) =>
  options.find((option) => option === value);
