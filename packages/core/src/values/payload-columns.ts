import { TopicaError } from "../errors/topica-error.ts";
import { type HistoryView, Payload, type Ref } from "./payload.ts";

/** The two columns that hold an event's value: the text of what is new, and a reference to what is not. */
export interface PayloadColumns {
  payload: string | undefined;
  ref: Ref | undefined;
}

/** Writes each payload once. One writer serves one attempt at a commit. */
export class PayloadWriter {
  private readonly placed: Payload[] = [];

  write(value: Payload, sequence: number, columns: PayloadColumns): void {
    if (value.ref !== undefined) {
      columns.ref = value.ref;
      return;
    }
    if (value.recipe) {
      const fresh: string[] = [];
      const ref = this.refer(value, sequence, fresh);
      if (fresh.length > 0) columns.payload = `[${fresh.join(",")}]`;
      const { op, parts } = value.recipe;
      // A list of only new items is the payload column as it stands.
      if (op !== "list" || fresh.length !== parts.length || parts.some((part) => part.recipe)) columns.ref = ref;
      else columns.payload ??= "[]";
    } else {
      columns.payload = value.text;
    }
    this.place(value, sequence);
  }

  /** Forgets the places given out, because the commit did not happen. */
  undo(): void {
    for (const payload of this.placed) payload.ref = undefined;
  }

  private refer(value: Payload, sequence: number, fresh: string[]): Ref {
    if (value.ref !== undefined) return value.ref;
    const { recipe } = value;
    if (!recipe) return this.place(value, ["item", sequence, fresh.push(value.text) - 1]);
    const parts = recipe.parts.map((part) => this.refer(part, sequence, fresh));
    return [recipe.op, ...parts, ...("args" in recipe ? recipe.args : [])] as unknown as Ref;
  }

  private place(value: Payload, ref: Ref): Ref {
    value.ref = ref;
    this.placed.push(value);
    return ref;
  }
}

/** Turns the columns of a run's events, read in order, back into payloads. Equal references give one object. */
export class PayloadReader {
  /** By sequence. An array is much smaller than a map, and a long run has very many. */
  private readonly values: (Payload | undefined)[] = [];
  /** By sequence: the columns that are lists, whose items later events may refer to. */
  private readonly columns = new Map<number, string | Payload[]>();

  constructor(private readonly history: (view: HistoryView | undefined) => Payload) {}

  read(sequence: number, { payload, ref }: Partial<PayloadColumns>): Payload | undefined {
    if (payload?.startsWith("[")) this.columns.set(sequence, payload);
    const value = ref !== undefined ? this.resolve(ref) : payload === undefined ? undefined : Payload.fromText(payload);
    if (value && value.ref === undefined) {
      value.ref = sequence;
      this.values[sequence] = value;
    }
    return value;
  }

  private resolve(ref: Ref): Payload {
    if (typeof ref === "number") return this.values[ref] ?? missing(ref);
    switch (ref[0]) {
      case "history":
        return this.history(ref[1]);
      case "item":
        return this.items(ref[1])[ref[2]] ?? missing(ref[1]);
      case "list":
      case "concat":
        return Payload.from({ op: ref[0], parts: (ref.slice(1) as Ref[]).map((part) => this.resolve(part)) });
      default:
        return Payload.from({ op: ref[0], parts: [this.resolve(ref[1])], args: ref.slice(2) as (string | number)[] });
    }
  }

  private items(sequence: number): Payload[] {
    const column = this.columns.get(sequence) ?? missing(sequence);
    if (typeof column !== "string") return column;
    const items = (JSON.parse(column) as unknown[]).map((json, index) => {
      const item = Payload.fromText(JSON.stringify(json));
      item.ref = ["item", sequence, index];
      return item;
    });
    this.columns.set(sequence, items);
    return items;
  }
}

function missing(sequence: number): never {
  throw new TopicaError(
    "STORE_FAILED",
    `The log is damaged: an event refers to the value of event ${sequence}, which is gone.`,
  );
}
