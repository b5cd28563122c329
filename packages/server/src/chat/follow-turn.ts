import { type Transcript, TranscriptReader } from "@topica/core/runtime";
import type { StreamEvent } from "../api-types.ts";
import type { AnyRun } from "../streams/narrate.ts";
import { answeringRun, endOf, type Reader } from "../streams/narrate.ts";
import { type IsKnown, type Piece, Teller } from "./teller.ts";

type Of<Type> = Extract<StreamEvent, { type: Type }>;

/** What a chat protocol hears of a turn: `start`, then pieces and outputs, then `end`. */
export type TurnEvent =
  | Piece
  /** `runId` is that of the turn that answers, which for a steering message is the one that it joined. */
  | { readonly type: "start"; readonly runId: string }
  | (Of<"output"> & { readonly sequence: number })
  | (Of<"end"> & { readonly transcript: Transcript });

/** Follows a turn from its start. Text comes live, and all else from the log, which each other update has read again. */
export async function* followTurn(reader: Reader, run: AnyRun, isKnown?: IsKnown): AsyncGenerator<TurnEvent> {
  const { service, rights } = reader;
  const { log, updates } = await answeringRun(reader, run);
  const runId = log.info.assistantRequestId;
  const view = await service.viewOf(rights, runId);
  const turn = new TranscriptReader(service.store, log.info);
  const teller = new Teller(view, isKnown);
  let transcript = await turn.read();
  async function* catchUp(): AsyncGenerator<Piece> {
    transcript = await turn.read();
    yield* teller.committed(transcript);
  }
  yield { type: "start", runId };
  yield* teller.committed(transcript);

  let end: Of<"end"> | undefined;
  let outputs = 0;
  try {
    for await (const update of updates) {
      if (update.type === "end") end = update;
      else if (update.type === "reset") yield* teller.reset(update.invocationId);
      else if (update.type === "delta") {
        if (teller.begins(update)) yield* catchUp();
        yield* teller.delta(update);
      } else if (update.type === "output") {
        if (outputs >= transcript.outputs.length) yield* catchUp();
        yield { ...view.event(update), sequence: transcript.outputs[outputs++] ?? Infinity };
      } else yield* catchUp();
    }
  } catch (error) {
    end = endOf(error);
  }
  if (!end) return;
  yield* catchUp();
  yield* teller.close();
  yield { ...view.event(end), transcript: { ...transcript, waiting: transcript.waiting.map(view.wait) } };
}
