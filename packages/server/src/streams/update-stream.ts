import { type RunInfo, TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { admissionOf, errorReporterOf } from "@topica/core/runtime";
import type { StreamEvent } from "../api-types.ts";
import type { View } from "../rights/views.ts";
import type { Service } from "../service.ts";
import { eventStream, type SentEvent } from "./event-stream.ts";
import type { AnyRun } from "./narrate.ts";
import { type Delta, type Narrated, narrate, type Reader } from "./narrate.ts";
import { HeardCalls, Position } from "./position.ts";

export async function hasHeardAll(service: Service, lastEventId: string | undefined, run: RunInfo): Promise<boolean> {
  const ended = Position.parse(lastEventId ?? "")?.ended;
  if (ended === undefined) return false;
  // The stream of a steering turn is that of the run that it joined. Such a turn calls no model itself.
  const mayHaveJoined = run.status === "completed" && run.usage.modelCalls === 0;
  const joinedRun = mayHaveJoined ? admissionOf(await service.skim(run)).joinedRun : undefined;
  return ended === (joinedRun === undefined ? run : await service.store.getRun(joinedRun))?.eventCount;
}

/** A run's updates as server-sent events, without what the client has heard up to `lastEventId`. */
export function updateStream(reader: Reader, run: AnyRun, view: View, lastEventId: string | undefined): Response {
  const detach = () => run.return();
  const heard = lastEventId ? Position.parse(lastEventId) : new Position();
  if (!heard) {
    detach();
    throw new TopicaError("INVALID_ARGUMENT", `Last-Event-ID ${quote(lastEventId)} is not an id that this API gave.`);
  }
  async function* events(): AsyncGenerator<SentEvent> {
    const continuation = new Continuation(heard as Position, new HeardCalls(lastEventId));
    for await (const item of narrate(reader, run, view)) yield* continuation.next(item);
  }
  return eventStream(events(), detach, errorReporterOf(reader.service.container));
}

/**
 * Reads a run from its start and passes on what a client lacks. If the text so far begins with what the client has,
 * it gets the rest. If not, as after a retry, each step that it may have a part of is reset and sent whole.
 */
class Continuation {
  private readonly position = new Position();
  /** While the text is being compared: that of the steps after the client's last output. */
  private held: Delta[] | undefined;
  /** Once the comparison has failed: the steps that were reset. */
  private renewed: Set<string> | undefined;

  /** What the client has of text and outputs. While they are compared, `position` is behind that. */
  private lastId: string;

  constructor(
    private readonly heard: Position,
    private readonly calls: HeardCalls,
  ) {
    this.lastId = String(heard);
    this.held = heard.length > 0 || heard.hash === undefined ? [] : undefined;
  }

  *next({ event, step, sequence, place }: Narrated): Generator<SentEvent> {
    const { position, heard } = this;
    if (!event) {
      // Its last attempt may have said nothing, and the client still has what an earlier one said.
      if (step.attempts > 1)
        yield* this.text({ type: "delta", node: step.node, invocationId: step.id, kind: "text", text: "" });
    } else if (event.type === "delta") {
      yield* this.text(event);
    } else if (event.type === "output" && position.outputs < heard.outputs) {
      position.outputs++;
      this.held &&= [];
    } else if (event.type === "waiting" || event.type === "partial") {
      yield { data: event };
    } else if (event.type === "call" || event.type === "result") {
      if (!place || this.calls.hear(place)) yield { id: `${this.lastId}${this.calls}`, data: event };
    } else {
      yield* this.startOver();
      if (event.type === "output") position.outputs++;
      if (event.type === "reset") position.hash = undefined;
      if (event.type === "end") position.ended = sequence;
      yield this.send(event);
    }
  }

  private *text(delta: Delta): Generator<SentEvent> {
    const { position, heard, held, renewed } = this;
    const { node, invocationId, text } = delta;
    if (held) {
      const known = text.slice(0, Math.max(0, heard.length - position.length));
      if (known) position.hear({ ...delta, text: known });
      held.push(delta);
      if (position.length < heard.length && heard.hash !== undefined) return;
      if (position.hash !== heard.hash) return yield* this.settleOrStartOver();
      this.held = undefined;
      return yield* this.text({ ...delta, text: text.slice(known.length) });
    }
    if (renewed && renewed.size < renewed.add(invocationId).size)
      yield this.send({ type: "reset", node, invocationId });
    if (text === "") return;
    position.hear(delta);
    yield this.send(delta);
  }

  /** The client has the whole text of every step that ended before an output that it has. */
  private *settleOrStartOver(): Generator<SentEvent> {
    if (this.position.outputs >= this.heard.outputs) yield* this.startOver();
  }

  private *startOver(): Generator<SentEvent> {
    const { held } = this;
    if (!held) return;
    this.held = this.position.hash = undefined;
    this.renewed = new Set();
    for (const delta of held) yield* this.text(delta);
  }

  private send(data: StreamEvent): SentEvent {
    this.lastId = String(this.position);
    return { id: `${this.lastId}${this.calls}`, data };
  }
}
