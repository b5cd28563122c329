import type { Entry } from "../events/entry.ts";
import { Payload } from "../values/payload.ts";
import type { Recording } from "./recording.ts";
import type { EventSink } from "./sinks.ts";
import { isPromise, isStream, iteratorOf, type Stream } from "./streams.ts";

/** A stream's final value: what it returns, else its pieces of text joined, else the list of its items. */
function fold(items: unknown[], returned: unknown): unknown {
  if (returned !== undefined) return returned;
  return items.length > 0 && items.every((item) => typeof item === "string") ? items.join("") : items;
}

/** One call of a wrapped function, from its invoke event to its end. */
export class RecordedCall {
  private recording: Recording | undefined;
  private ended = false;
  private writing: Promise<unknown> | undefined;

  constructor(
    private readonly sink: EventSink,
    private readonly open: () => Recording,
  ) {}

  async value(body: () => unknown): Promise<unknown> {
    await this.begin();
    const result = await this.guard(body);
    if (isStream(result)) return this.items(() => result);
    await this.respond(result);
    return result;
  }

  /**
   * For a method that is not async, and so cannot wait for its events to be stored. It gives back what the method does,
   * at once. `recordsItself` knows the results that the engine records.
   */
  immediate(body: () => unknown, recordsItself: (result: unknown) => boolean): unknown {
    const { report } = this.sink.container.observers;
    const recording = this.open();
    let run: () => unknown;
    try {
      const result = recording.within(body);
      if (recordsItself(result)) return recording.end(undefined) ?? result;
      run = () => result;
    } catch (error) {
      run = () => {
        throw error;
      };
    }
    this.recording = recording;
    this.write(recording.invoked()).catch(report);
    try {
      const result = run();
      if (isPromise(result)) return this.value(run);
      if (isStream(result)) return Symbol.asyncIterator in result ? this.items(run) : this.itemsAtOnce(result);
      this.respond(result).catch(report);
      return result;
    } catch (error) {
      void this.fail(error);
      throw error;
    }
  }

  private *itemsAtOnce(generator: Generator): Generator {
    const items: unknown[] = [];
    let next: IteratorResult<unknown, unknown> | undefined;
    try {
      for (next = generator.next(); !next.done; next = generator.next(yield next.value)) items.push(next.value);
      return next.value;
    } catch (error) {
      void this.fail(error);
      throw error;
    } finally {
      generator.return(undefined);
      const value = fold(items, next?.done ? next.value : undefined);
      if (!this.ended) this.respond(value).catch(this.sink.container.observers.report);
    }
  }

  async *items(body: () => unknown): AsyncGenerator {
    await this.begin();
    const iterator = iteratorOf((await this.guard(body)) as Stream);
    const items: unknown[] = [];
    let next: IteratorResult<unknown, unknown> | undefined;
    try {
      for (next = await this.guard(() => iterator.next()); !next.done; next = await this.guard(() => iterator.next())) {
        items.push(next.value);
        yield next.value;
      }
      return next.value;
    } finally {
      if (!next?.done && !this.ended) await this.guard(() => iterator.return?.());
      if (!this.ended) await this.respond(fold(items, next?.done ? next.value : undefined));
    }
  }

  private async begin(): Promise<void> {
    if (this.recording) return;
    this.recording = this.open();
    await this.write(this.recording.invoked());
  }

  private async respond(value: unknown): Promise<void> {
    const recording = this.recording as Recording;
    const { settings } = this.sink.container;
    let output: Payload | undefined;
    try {
      output = value === undefined ? undefined : Payload.of(value, settings, "The output");
    } catch (error) {
      await this.fail(error);
      throw error;
    }
    await this.write(recording.end(recording.responded(output)));
  }

  private fail(error: unknown): Promise<void> {
    const recording = this.recording as Recording;
    this.ended = true;
    return this.write(recording.end(recording.failed(error))).catch(recording.container.observers.report);
  }

  /** Stores the events in order, also where nobody waited for the one before. A step takes them at once, before it ends. */
  private write(event: Entry): Promise<void> {
    const store = () => this.sink.write(event);
    const written = this.writing && !("invocationId" in this.sink.place) ? this.writing.then(store, store) : store();
    this.writing = written;
    return written;
  }

  private async guard<T>(body: () => T): Promise<Awaited<T>> {
    const recording = this.recording as Recording;
    try {
      return await recording.within(body);
    } catch (error) {
      await this.fail(error);
      throw error;
    }
  }
}
