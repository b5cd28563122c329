import { type Transcript, TranscriptReader } from "@topica/core/runtime";
import type { StreamEvent } from "../api-types.ts";
import type { Call } from "../http/route.ts";
import { READ } from "../rights/rights.ts";
import type { AnyRun } from "../streams/narrate.ts";
import { answeringRun, endOf } from "../streams/narrate.ts";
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
export async function* followTurn(call: Call, run: AnyRun, isKnown?: IsKnown): AsyncGenerator<TurnEvent> {
  const { service, rights, commands } = call;
  const isNew = commands.isNewTurn(run);
  const answering = isNew ? undefined : await answeringRun(call, run);
  const info = answering?.log.info ?? (await service.find(rights, run.assistantRequestId));
  await rights.require(READ, { run: info });
  const view = await rights.viewOf(info);
  const turn = new TranscriptReader(service.store, info);
  const teller = new Teller(view, isKnown);
  let transcript = isNew ? undefined : await turn.read();
  async function* catchUp(): AsyncGenerator<Piece, Transcript> {
    // A completed turn never grows.
    if (transcript?.status !== "completed") transcript = await turn.read();
    yield* teller.committed(transcript);
    return transcript;
  }
  yield { type: "start", runId: info.assistantRequestId };
  if (transcript) yield* teller.committed(transcript);

  let end: Of<"end"> | undefined;
  let outputs = 0;
  try {
    for await (const update of answering?.updates ?? run) {
      if (update.type === "end") end = update;
      else if (update.type === "reset") yield* teller.reset(update.invocationId);
      else if (update.type === "delta") {
        if (teller.begins(update)) yield* catchUp();
        yield* teller.delta(update);
      } else if (update.type === "output") {
        if (transcript?.outputs[outputs] === undefined) yield* catchUp();
        yield { ...view.event(update), sequence: transcript?.outputs[outputs++] ?? Infinity };
      } else yield* catchUp();
    }
  } catch (error) {
    end = endOf(error);
  }
  if (!end) return;
  const last = yield* catchUp();
  yield* teller.close();
  yield { ...view.event(end), transcript: { ...last, waiting: last.waiting.map(view.wait) } };
}
