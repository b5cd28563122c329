import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { HTMLAttributes } from "react";
import { get } from "../api/client.ts";
import type { Trace } from "../api/queries.ts";
import { setParams } from "../shell/route.ts";
import { formatCount, formatDuration } from "../ui/format.ts";
import { IconButton } from "../ui/icon.tsx";
import { Loading } from "../ui/placeholders.tsx";
import { VirtualList } from "../ui/virtual-list.tsx";
import { summaryOf } from "../values/messages.ts";
import { ValueView } from "../values/value-view.tsx";

const PAGE = 100;

/** Events never change, so a page is read again only when it has grown. */
function useEventPage({ run, sequence: last }: Trace, after: number, limit: number, enabled = true) {
  return useQuery({
    queryKey: ["events", run.invokeId, after, Math.min(last, after + limit)],
    queryFn: () => get("GET /api/runs/:id/events", [run.assistantRequestId], { after, limit }),
    enabled,
    staleTime: "static",
    gcTime: 30_000,
    placeholderData: keepPreviousData,
  });
}

/** One event, read with its neighbours, or alone where they are so large that their page ends before it. */
function useEvent(trace: Trace, sequence: number) {
  const page = useEventPage(trace, Math.floor((sequence - 1) / PAGE) * PAGE, PAGE);
  const isCutOff = !page.isPlaceholderData && (page.data?.nextAfter ?? Infinity) < sequence;
  const alone = useEventPage(trace, sequence - 1, 1, isCutOff);
  const { data, error } = isCutOff ? alone : page;
  return { event: data?.events.find((event) => event.sequence === sequence), error };
}

/** The last sequence is no address of its own: there, the page follows the run. */
const moveTo = (sequence: number, last: number) =>
  setParams({ at: sequence < last ? String(Math.max(1, sequence)) : undefined });

/** Steps through the log. The graph and the waterfall show the run as it stood at that event. */
export function LogSlider({ trace, at }: { trace: Trace; at: number | undefined }) {
  const last = trace.sequence;
  const sequence = at ?? last;
  return (
    <div className="line slider">
      <IconButton
        icon="left"
        label="Previous event"
        disabled={sequence <= 1}
        onClick={() => moveTo(sequence - 1, last)}
      />
      <input
        type="range"
        aria-label="Position in the log"
        min={1}
        max={last}
        value={sequence}
        onChange={({ target }) => moveTo(target.valueAsNumber, last)}
      />
      <IconButton
        icon="right"
        label="Next event"
        disabled={sequence >= last}
        onClick={() => moveTo(sequence + 1, last)}
      />
      <output className="clip muted">
        {formatCount(sequence)} / {formatCount(last)} ·{" "}
        {at === undefined ? "latest" : <EventName trace={trace} sequence={at} />}
      </output>
    </div>
  );
}

function EventName({ trace, sequence }: { trace: Trace; sequence: number }) {
  const { event } = useEvent(trace, sequence);
  return event ? `${event.eventType} ${event.name}` : "…";
}

export function EventList({ trace, at }: { trace: Trace; at: number | undefined }) {
  const last = trace.sequence;
  return (
    <VirtualList
      role="listbox"
      label="Events"
      count={last}
      current={(at ?? last) - 1}
      onMove={(index) => moveTo(index + 1, last)}
    >
      {(index, attributes) => <EventRow key={index} trace={trace} sequence={index + 1} attributes={attributes} />}
    </VirtualList>
  );
}

function EventRow({
  trace,
  sequence,
  attributes,
}: {
  trace: Trace;
  sequence: number;
  attributes: HTMLAttributes<HTMLDivElement>;
}) {
  const { event, error } = useEvent(trace, sequence);
  const { input, output, data, message, error: failure } = Object(event);
  return (
    <div className="event" data-state={failure && "failed"} {...attributes}>
      <span className="number muted">{sequence}</span>
      <span className={failure ? "clip toned" : "clip"}>{event?.eventType}</span>
      <span className="clip">{event?.name}</span>
      <span className="clip muted">
        {error?.message ?? summaryOf(failure?.message ?? message ?? input ?? output ?? data)}
      </span>
      <span className="number muted">
        {event && formatDuration(Date.parse(event.timestamp) - Date.parse(trace.run.createdAt))}
      </span>
    </div>
  );
}

export function EventPanel({ trace, at }: { trace: Trace; at: number | undefined }) {
  const { event, error } = useEvent(trace, at ?? trace.sequence);
  if (!event) return error ? <p role="alert">{error.message}</p> : <Loading />;
  return (
    <>
      <h2>{event.eventType}</h2>
      <ValueView value={event} />
    </>
  );
}
