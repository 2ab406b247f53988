package dev.ampwire.functions.records;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Records of one kind in one order, read as they are asked for. */
public final class Selection<T> {
    /** A page ends after looking at this many items, so that a filter which matches little cannot run for ever. */
    private static final int MAX_EXAMINED = 5000;

    /** A page ends at this size, to stay within Lambda's 6 MB response. */
    private static final int MAX_PAGE_BYTES = 2_000_000;

    private static final int BATCH = 200;

    /** Where the items come from, and where each stands. */
    record Source(BiFunction<Range, Integer, List<Item>> read, Function<Item, String> position, Predicate<Item> live) {}

    private final Kind<T> kind;
    private final Source source;
    private final Range range;
    private final Predicate<T> filter;

    Selection(Kind<T> kind, Source source, Range range, Predicate<T> filter) {
        this.kind = kind;
        this.source = source;
        this.range = range;
        this.filter = filter;
    }

    public Selection<T> where(Predicate<T> condition) {
        return new Selection<>(kind, source, range, filter.and(condition));
    }

    public Page<T> page(PageRequest request) {
        List<T> found = new ArrayList<>();
        Range rest = request.narrow(range);
        String last = null;
        int examined = 0;
        int bytes = 0;
        // One more than the limit tells whether there is a next page.
        for (int batch = Math.min(request.limit() + 1, BATCH); !rest.isEmpty(); batch = BATCH) {
            List<Item> items = source.read().apply(rest, batch);
            for (Item item : items) {
                if (last != null
                        && (found.size() == request.limit() || examined >= MAX_EXAMINED || bytes > MAX_PAGE_BYTES)) {
                    return new Page<>(found, PageRequest.cursorAt(last));
                }
                T value = source.live().test(item) ? kind.decode(item) : null;
                if (value != null && filter.test(value)) {
                    found.add(value);
                    bytes += item.body().length;
                }
                examined++;
                last = source.position().apply(item);
                rest = rest.after(last);
            }
            if (items.size() < batch) {
                break;
            }
        }
        return new Page<>(found, null);
    }

    /** Every record, read a page at a time. */
    public Stream<T> stream() {
        return Stream.iterate(
                        Optional.of(page(PageRequest.first(BATCH - 1))),
                        Optional::isPresent,
                        page -> page.map(Page::nextCursor).map(cursor -> page(new PageRequest(BATCH - 1, cursor))))
                .flatMap(page -> page.orElseThrow().items().stream());
    }

    /** The first records, up to a limit. */
    public List<T> first(int limit) {
        Page<T> page = page(PageRequest.first(limit));
        List<T> found = new ArrayList<>(page.items());
        while (found.size() < limit && page.nextCursor() != null) {
            page = page(new PageRequest(limit - found.size(), page.nextCursor()));
            found.addAll(page.items());
        }
        return found;
    }
}
